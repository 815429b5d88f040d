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

function choiceRow(
  choice: string,
  named: number,
  { fit, recognizable }: CodecReport,
  total: number,
): HTMLElement {
  const cell = (share: number): HTMLElement =>
    element('td', { className: share < 1 ? '' : 'ok' }, `${Math.round(share * total)} of ${total}`);
  return element(
    'tr',
    {},
    element('th', { scope: 'row' }, choice),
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
  const rows: HTMLElement[] = [];
  if (options && samples.length > 0) {
    const plain = outcomeOf(() => recommend(samples, { ...options, overflow: 'fail' }).codecs);
    const onlyReadable = createRegistry([registry.get('readable')]);
    const hashed = outcomeOf(
      () => recommend(samples, { ...options, overflow: 'hash', registry: onlyReadable }).codecs,
    );
    if (plain instanceof NameError) notes.push(plain.message);
    else {
      const best = plain.toSorted((a, b) => b.recognizable - a.recognizable);
      rows.push(...best.map((report) => choiceRow(report.codec, report.fit, report, samples.length)));
    }
    if (hashed instanceof NameError) notes.push(hashed.message);
    else
      rows.unshift(...hashed.map((report) => choiceRow('readable, else a hash', 1, report, samples.length)));
  }
  byId('choices').replaceChildren(...rows);
  byId('list-notes').textContent = notes.join(' ');
}
