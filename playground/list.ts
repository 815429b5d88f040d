// Shows how each choice does on a pasted list.
import {
  type CodecReport,
  createRegistry,
  type EncoderOptions,
  NameError,
  recommend,
  registry,
} from '../src/index.js';
import { byId, element, fieldOf, outcomeOf } from './dom.js';

// The page works on every keystroke, and must stay quick.
const MOST_LINES = 2000;

interface Choice extends CodecReport {
  /** The share that gets a name, hashed or not. */
  readonly named: number;
}

function choicesFor(samples: readonly string[], options: EncoderOptions): (Choice | NameError)[] {
  const onlyReadable = createRegistry([registry.get('readable')]);
  const plain = outcomeOf(() =>
    recommend(samples, { ...options, overflow: 'fail' }).codecs.map((report) => ({
      ...report,
      named: report.fit,
    })),
  );
  const hashed = outcomeOf(() =>
    recommend(samples, { ...options, overflow: 'hash', registry: onlyReadable }).codecs.map((report) => ({
      ...report,
      codec: 'readable, else a hash',
      named: 1,
    })),
  );
  return [plain, hashed].flat();
}

function choiceRow({ codec, named, fit, recognizable }: Choice, total: number): HTMLElement {
  const cell = (share: number): HTMLElement =>
    element('td', { className: share < 1 ? '' : 'ok' }, `${Math.round(share * total)} of ${total}`);
  return element(
    'tr',
    {},
    element('th', { scope: 'row' }, codec),
    cell(named),
    cell(fit),
    cell(recognizable),
  );
}

export function showList(options: EncoderOptions | undefined): void {
  const lines = fieldOf('list')
    .value.split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const samples = lines.slice(0, MOST_LINES);
  const notes = lines.length > MOST_LINES ? [`Only the first ${MOST_LINES} lines count.`] : [];
  const choices: Choice[] = [];
  for (const outcome of options && samples.length > 0 ? choicesFor(samples, options) : []) {
    if (outcome instanceof NameError) notes.push(outcome.message);
    else choices.push(outcome);
  }
  choices.sort((a, b) => b.recognizable - a.recognizable || b.named - a.named);
  byId('choices').replaceChildren(...choices.map((choice) => choiceRow(choice, samples.length)));
  byId('list-notes').textContent = notes.join(' ');
}
