// Greek writes its sigma as `ς` at the end of a word, and as `σ` elsewhere. Both have the capital `Σ`.

const isGreek = (unit: number): boolean =>
  (unit >= 0x386 && unit <= 0x3ce) || (unit >= 0x1f00 && unit <= 0x1fff);

/** Whether a sigma at `index` would be the last letter of a Greek word. */
export const endsGreekWord = (text: string, index: number): boolean =>
  isGreek(text.charCodeAt(index - 1)) && !isGreek(text.charCodeAt(index + 1));
