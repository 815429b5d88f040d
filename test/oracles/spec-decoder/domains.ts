// "Domains": between the string and the text.
import { readBijective } from './numerals.js';
import { Refusal } from './refusal.js';
import type { Terms } from './terms.js';

const TAG_DIGITS = [...'\x01\x02\x03\x04\x05\x06\x07\x08\x09'];

const tagOf = (place: number): string =>
  place === 0 ? '' : tagOf(Math.floor((place - 1) / 9)) + TAG_DIGITS[(place - 1) % 9];

export function strip(string: string, domains: readonly string[], terms: Terms) {
  if (domains.length === 0) return string;
  const endsInTag = (text: string) => /[\0-\x09]$/.test(text);
  const isVerbatim = (text: string) => terms.stemOf(text).endsWith('\0');

  const at = string.lastIndexOf('@');
  const local = string.slice(0, at);
  const place = at === -1 ? -1 : domains.indexOf(string.slice(at + 1));
  if (place > 0 && !endsInTag(local)) return local + tagOf(place);
  if (place === 0 && !endsInTag(local) && !local.includes('@') && !isVerbatim(local)) return local;
  if (at !== -1 && !endsInTag(string) && !isVerbatim(string)) return string;
  return `${terms.stemOf(string)}\0${terms.extensionOf(string)}`;
}

export function restore(text: string, domains: readonly string[], terms: Terms) {
  if (domains.length === 0) return text;

  const extension = terms.extensionOf(text);
  const stem = terms.stemOf(text);
  if (stem.endsWith('\0')) {
    terms.reach(extension ? 'verbatim text with an extension' : 'verbatim text');
    return stem.slice(0, -1) + extension;
  }

  const local = text.replace(/[\x01-\x09]+$/, '');
  const tag = text.slice(local.length);
  if (tag === '' && text.includes('@')) {
    terms.reach('foreign domain');
    return text;
  }
  const domain = domains[Number(readBijective(tag, TAG_DIGITS))];
  if (domain === undefined) throw new Refusal('no domain has this tag');
  terms.reach(`tag of ${tag.length} digits`);
  return `${local}@${domain}`;
}
