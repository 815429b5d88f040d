// The names that a ledger tries for a string, in order: auto's ledger head, the string's readable start, a hash
// and the extension. Later candidates trade the start for more hash, so a crowded start costs few tries.
import { ledgerHeadOf, readable } from '../../../codecs/index.js';
import { badOption } from '../../base/errors.js';
import type { Pipeline } from '../../encoder/pipeline.js';
import { lowerCase } from '../../unicode/casing.js';
import { asciiJson, sha256 } from '../records.js';

const HEAD_LENGTH = 2;
const SHORTEST_HASH = 2;
const LONGEST_FIRST_HASH = 6;
const LONGEST_HASH = 12;
const LEAST_ROOM_FOR_JOINT = 12;
// Enough to find a free name until all but a few in a thousand are taken.
const MOST_CANDIDATES = 2000;

export function createCandidates({
  context,
  affixes,
  isClean,
  excessOf,
  stripDomain,
}: Pipeline): (text: string) => AsyncGenerator<string> {
  const room = context.room - HEAD_LENGTH;
  if (room < 1)
    throw badOption('maxLength', 'A ledger needs room for three characters or more. Raise the limit.');
  const head = ledgerHeadOf(context);
  const speller = readable.create(context);
  const fits = (body: string): boolean => !excessOf(affixes.add(body));

  return async function* candidates(text) {
    const short = stripDomain(text);
    const wanted = context.extensionOf(short);
    const extension = fits(head + '0'.repeat(SHORTEST_HASH) + wanted) ? wanted : '';
    const spelling = speller.encode(lowerCase(short.slice(0, short.length - extension.length)));
    const start = typeof spelling === 'string' ? [...spelling].slice(0, room) : [];
    // An 8.3 extension has room of its own.
    const stemRoom = fits(head + '0'.repeat(room) + extension) ? room : room - extension.length;
    const firstHash = Math.max(SHORTEST_HASH, Math.min(LONGEST_FIRST_HASH, Math.floor(stemRoom / 5)));
    const joint = stemRoom >= LEAST_ROOM_FOR_JOINT && context.alphabet.includes('-') ? '-' : '';

    function compose(hash: string): string {
      for (let length = start.length; length > 0; length--) {
        const body = head + start.slice(0, length).join('') + joint + hash + extension;
        if (fits(body) && isClean(affixes.add(body))) return body;
      }
      return head + hash + extension;
    }

    for (let number = 0; number < MOST_CANDIDATES; number++) {
      const length = Math.min(firstHash + (number >> 1), LONGEST_HASH, stemRoom);
      const digest = await sha256(asciiJson([number, text]));
      const hash = Array.from(digest.subarray(0, length), (byte) => (byte % 36).toString(36)).join('');
      const name = affixes.add(compose(hash));
      if (isClean(name) && !excessOf(name)) yield name;
    }
  };
}
