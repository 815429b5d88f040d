// "Domains": from the text back to the string.
import { readBijective } from './numerals.js';
import { Refusal } from './refusal.js';
import type { Terms } from './terms.js';

const TAG_DIGITS = [...'\x01\x02\x03\x04\x05\x06\x07\x08\x09'];

export function expand(text: string, domains: readonly string[], terms: Terms) {
  if (domains.length === 0) return text;

  const extension = terms.extensionOf(text);
  const stem = text.slice(0, text.length - extension.length);
  if (stem.endsWith('\0')) {
    terms.reach(extension ? 'marked text with an extension' : 'marked text');
    return stem.slice(0, -1) + extension;
  }

  const local = text.replace(/[\x01-\x09]+$/, '');
  const tag = text.slice(local.length);
  if (tag === '' && text.includes('@')) {
    terms.reach('foreign domain');
    return text;
  }
  const domain = domains[readBijective(tag, TAG_DIGITS)];
  if (domain === undefined) throw new Refusal('no domain has this tag');
  terms.reach(`tag of ${tag.length} digits`);
  return `${local}@${domain}`;
}
