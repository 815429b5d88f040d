// The playground's page.
import { outcomeOf } from '../src/base/errors.js';
import { printable } from '../src/base/messages.js';
import {
  check,
  createEncoder,
  type EncoderOptions,
  NameError,
  presets,
  registry,
  targets,
} from '../src/index.js';
import { rulesOf } from '../src/targets/check.js';
import { PURPOSES } from '../src/targets/describe.js';
import { measure } from '../src/targets/length.js';
import { byId, element, fieldOf, nameCell } from './dom.js';
import { showList } from './list.js';

const PRESETS: Readonly<Record<string, EncoderOptions>> = presets;
const CODEC_FIELDS = ['codec', 'list-codec'];
const inputOf = (id: string): string => fieldOf(id).value;

/** A name's length and limit, in the unit in which it comes closest. */
function usageOf(name: string, target: string): { needed: number; limit: number } | undefined {
  const { limits, eightDotThree } = rulesOf(target);
  if (eightDotThree) return { needed: name.replace(/\..*/, '').length, limit: 8 };
  const usages = limits.map(({ unit, limit }) => ({ needed: measure(name, unit), limit }));
  return usages.sort((a, b) => b.needed / b.limit - a.needed / a.limit)[0];
}

function nameRow(
  options: EncoderOptions & { target: string; codec: string },
  isChosen: boolean,
): HTMLElement {
  const name = outcomeOf(() => createEncoder(options).encode(inputOf('text')));
  const fits = typeof name === 'string';
  const { needed = 0, limit = 1 } = (fits ? usageOf(name, options.target) : name) ?? {};
  return element(
    'tr',
    { className: fits ? '' : 'bad', ariaCurrent: String(isChosen) },
    element('th', { scope: 'row', title: registry.get(options.codec).description }, options.codec),
    nameCell(name),
    element(
      'td',
      {},
      element('progress', { max: limit, value: needed, ariaLabel: `Length with ${options.codec}` }),
    ),
    element('td', {}, `${needed} / ${limit}`),
  );
}

function showDecoded(options: EncoderOptions): void {
  const text = outcomeOf(() =>
    createEncoder({ ...options, codec: inputOf('codec') }).decode(inputOf('name')),
  );
  byId('decoded').className = typeof text === 'string' ? '' : 'bad';
  byId('decoded').replaceChildren(
    ...(typeof text === 'string' ? ['Decodes to ', element('code', {}, printable(text))] : [text.message]),
  );
}

function showProblems(target: string): void {
  const items = check(inputOf('name'), target).map(({ severity, message }) =>
    element('li', { className: severity }, `${severity}: ${message}`),
  );
  byId('problems').replaceChildren(
    ...(items.length > 0 ? items : [element('li', { className: 'ok' }, `Legal on ${target}.`)]),
  );
}

function update(): void {
  const options = {
    ...PRESETS[inputOf('preset')],
    target: inputOf('target'),
    domains: inputOf('domains')
      .split(/[\s,]+/)
      .filter(Boolean),
  };
  const encoder = outcomeOf(() => createEncoder(options));
  const isRefused = encoder instanceof NameError;
  byId('options-error').textContent = isRefused ? encoder.message : '';
  byId('config').textContent = isRefused ? '' : JSON.stringify(encoder.config);
  showList(isRefused ? undefined : options);
  byId('names').replaceChildren(
    ...(isRefused
      ? []
      : registry.codecs.map(({ id }) => nameRow({ ...options, codec: id }, id === encoder.config.codec))),
  );
  showDecoded(options);
  showProblems(options.target);
}

const EXAMPLES: Readonly<Record<string, { text: string; domains: string }>> = {
  username: { text: 'Alexandra.Montgomery@research.example.org', domains: 'example.com' },
  title: { text: 'Straße: Live ❤️.mp3', domains: '' },
  key: { text: 'https://example.com/search?q=Names', domains: '' },
};

/** Sets the other fields to suit the preset. Text that the user typed stays. */
function applyPreset(): void {
  const { target = 'unix-user', codec = 'auto' } = PRESETS[inputOf('preset')] ?? {};
  fieldOf('target').value = String(target);
  for (const id of CODEC_FIELDS) fieldOf(id).value = String(codec);
  for (const id of ['text', 'domains'] as const) {
    const isExample = Object.values(EXAMPLES).some((example) => example[id] === inputOf(id));
    if (isExample) fieldOf(id).value = EXAMPLES[inputOf('preset')]?.[id] ?? inputOf(id);
  }
}

byId('target').append(...Object.keys(targets).map((id) => new Option(`${id}: ${PURPOSES[id]}`, id)));
for (const field of CODEC_FIELDS) byId(field).append(...registry.codecs.map(({ id }) => new Option(id)));
byId('preset').addEventListener('input', applyPreset);
document.addEventListener('input', update);
applyPreset();
update();
