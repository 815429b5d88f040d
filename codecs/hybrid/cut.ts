// Chooses where the readable start of a name ends.

// A unit of text takes at most this much room in a start.
const WIDEST_UNIT = 6;
// A cut can also make an escape before it needless. That never saves more.
const MOST_SAVED_BY_CUT = 12;

export interface Cut {
  readonly index: number;
  /** The text before `index`, spelled. */
  readonly start: string;
  /** The digits that the code may take. */
  readonly room: number;
}

export interface CutSearch {
  readonly stem: string;
  /** The digits that the code takes for each cut, by estimate. */
  readonly estimates: readonly number[];
  /** The room for the start and the code together. */
  readonly room: number;
  /** `undefined` where the text cannot be cut. */
  cutAt(index: number): Cut | undefined;
}

// Ideographic spaces and stops count too, since East Asian titles have no other breaks.
const SEPARATOR = /[\0-/:-@[-`{-\x7f\u3000-\u3002]/;

const endsWord = (text: string, index: number): boolean =>
  SEPARATOR.test(text.charAt(index)) && !SEPARATOR.test(text.charAt(index - 1));

/** The longest cut that `isWanted`, and whose code would leave `margin` characters of room. */
function longestCut(
  search: CutSearch,
  margin: number,
  from: number,
  isWanted: (index: number) => boolean,
): Cut | undefined {
  // Spelling a start takes time, so the last one that was spelled bounds the room that shorter ones can leave.
  let last: Cut | undefined;
  for (let index = from; index > 0; index--) {
    const needed = (search.estimates[index] ?? 0) + margin;
    if (needed > search.room - index || !isWanted(index)) continue;
    if (last && needed > last.room + WIDEST_UNIT * (last.index - index) + MOST_SAVED_BY_CUT) continue;
    const cut = search.cutAt(index);
    if (cut && needed <= cut.room) return cut;
    last = cut ?? last;
  }
  return undefined;
}

/** The longest cut that fits, or the last end of a word that keeps half of it. */
export function chooseCut(search: CutSearch, margin: number): Cut | undefined {
  const longest = longestCut(search, margin, search.estimates.length - 1, () => true);
  if (!longest) return undefined;
  const isWanted = (index: number): boolean => 2 * index >= longest.index && endsWord(search.stem, index);
  return longestCut(search, margin, longest.index, isWanted) ?? longest;
}
