// The symbols that the model predicts, and how its tree is written. The generator in tools/ shares this file.

/** Each symbol's letter in the packed tree. The first and the last two are not characters of the text. */
export const SYMBOLS = '$abcdefghijklmnopqrstuvwxyz0123456789.-_+ ?*';
export const STOP = 0;
/** A character that has no symbol follows. */
export const OTHER = SYMBOLS.length - 2;
/** A repeat of earlier text follows. */
export const COPY = SYMBOLS.length - 1;

const BY_UNIT = Uint8Array.from({ length: 0x80 }, (_, unit) => {
  const symbol = SYMBOLS.indexOf(String.fromCharCode(unit));
  return symbol > STOP && symbol < OTHER ? symbol : OTHER;
});

export const symbolOf = (unit: number): number => (unit < 0x80 ? (BY_UNIT[unit] ?? OTHER) : OTHER);

/** A weight's letter in the packed tree. Each is worth about 1.5 times the one before. */
export const WEIGHT_LETTERS = 'abcdefghijklmnopqrstuvwxyz';
export const weightAt = (level: number): number => (2 + (level & 1)) << (level >> 1);
/** What a context leaves to its shorter one, on the scale of the weights. */
export const BACK_OFF = 256;
