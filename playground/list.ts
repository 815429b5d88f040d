// Shows how each choice does on a pasted list, and the list's plain names beside those of a codec.
import { outcomeOf } from '../src/base/errors.js';
import { printable } from '../src/base/messages.js';
import {
  type CodecReport,
  createEncoder,
  createNameSet,
  createRegistry,
  type EncoderOptions,
  NameError,
  recommend,
  registry,
} from '../src/index.js';
import { byId, element, fieldOf, nameCell } from './dom.js';

// The page works on every keystroke, and must stay quick.
const MOST_LINES = 2000;
const MOST_SHOWN = 100;

interface Choice extends CodecReport {
  /** The share that gets a name, hashed or not. */
  readonly named: number;
}

function choicesFor(samples: readonly string[], options: EncoderOptions): (Choice | NameError)[] {
  const onlyReadable = createRegistry([registry.get('readable')]);
  const decodable = outcomeOf(() =>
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
  return [decodable, hashed].flat();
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

function nameRows(samples: readonly string[], options: EncoderOptions): HTMLElement[] {
  const { add } = createNameSet(options);
  const encoder = outcomeOf(() => createEncoder({ ...options, codec: fieldOf('list-codec').value }));
  return samples.map((text) => {
    const names = [
      encoder instanceof NameError ? encoder : outcomeOf(() => encoder.encode(text)),
      outcomeOf(() => add(text)),
    ];
    return element('tr', {}, element('td', {}, printable(text)), ...names.map(nameCell));
  });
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
  byId('list-names').replaceChildren(...(options ? nameRows(samples.slice(0, MOST_SHOWN), options) : []));
  if (lines.length > MOST_SHOWN) notes.push(`The names of the first ${MOST_SHOWN} are shown.`);
  byId('list-notes').textContent = notes.join(' ');
}
