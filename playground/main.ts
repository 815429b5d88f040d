// The playground's page. Users' text only ever becomes text nodes.

import { printable } from '../src/base/messages.js';
import { check, createEncoder, type EncoderOptions, NameError, registry, targets } from '../src/index.js';
import { rulesOf } from '../src/targets/check.js';
import { PURPOSES } from '../src/targets/describe.js';
import { measure } from '../src/targets/length.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const inputOf = (id: string): string => (byId(id) as HTMLInputElement).value;

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function outcomeOf<T>(action: () => T): T | NameError {
  try {
    return action();
  } catch (error) {
    if (error instanceof NameError) return error;
    throw error;
  }
}

/** A name's length and limit, in the unit in which it comes closest. */
function usageOf(name: string, target: string): { needed: number; limit: number } | undefined {
  const { limits, eightDotThree } = rulesOf(target);
  if (eightDotThree) return { needed: name.replace(/\..*/, '').length, limit: 8 };
  const usages = limits.map(({ unit, limit }) => ({ needed: measure(name, unit), limit }));
  return usages.sort((a, b) => b.needed / b.limit - a.needed / a.limit)[0];
}

function nameRow(options: EncoderOptions & { target: string; codec: string }): HTMLElement {
  const name = outcomeOf(() => createEncoder(options).encode(inputOf('text')));
  const fits = typeof name === 'string';
  const { needed = 0, limit = 1 } = (fits ? usageOf(name, options.target) : name) ?? {};
  return element(
    'tr',
    { className: fits ? '' : 'bad' },
    element('th', { scope: 'row', title: registry.get(options.codec).description }, options.codec),
    element(
      'td',
      {},
      fits ? element('code', {}, name) : name.code === 'TOO_LONG' ? 'too long' : name.message,
    ),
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
    target: inputOf('target'),
    domains: inputOf('domains')
      .split(/[\s,]+/)
      .filter(Boolean),
  };
  const encoder = outcomeOf(() => createEncoder(options));
  const isRefused = encoder instanceof NameError;
  byId('options-error').textContent = isRefused ? encoder.message : '';
  byId('names').replaceChildren(
    ...(isRefused ? [] : registry.codecs.map(({ id }) => nameRow({ ...options, codec: id }))),
  );
  showDecoded(options);
  showProblems(options.target);
}

byId('target').append(...Object.keys(targets).map((id) => new Option(`${id}: ${PURPOSES[id]}`, id)));
byId('codec').append(...registry.codecs.map(({ id }) => new Option(id)));
document.addEventListener('input', update);
update();
