// Users' text only ever becomes text nodes.
import { NameError } from '../src/index.js';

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

export function outcomeOf<T>(action: () => T): T | NameError {
  try {
    return action();
  } catch (error) {
    if (error instanceof NameError) return error;
    throw error;
  }
}
