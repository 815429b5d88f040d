// Users' text only ever becomes text nodes.
import type { NameError } from '../src/index.js';

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
export const fieldOf = (id: string): HTMLInputElement => byId(id) as HTMLInputElement;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const nameCell = (name: string | NameError): HTMLElement =>
  typeof name === 'string'
    ? element('td', {}, element('code', {}, name))
    : element('td', { className: 'bad' }, name.code === 'TOO_LONG' ? 'too long' : name.message);
