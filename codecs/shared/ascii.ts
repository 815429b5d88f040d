// What several codecs need for ASCII.

/** A flag for each ASCII character. */
export const asciiTable = (test: (char: string) => boolean): Uint8Array =>
  Uint8Array.from({ length: 0x80 }, (_, unit) => Number(test(String.fromCharCode(unit))));

/** Each ASCII character's place among the digits, or -1. */
export const valuesOf = (digits: string): Int8Array =>
  Int8Array.from({ length: 0x80 }, (_, unit) => digits.indexOf(String.fromCharCode(unit)));

export const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());

export const isDigit = (unit: number): boolean => unit >= 0x30 && unit <= 0x39;
export const isSmallLetter = (unit: number): boolean => unit >= 0x61 && unit <= 0x7a;

export const BEYOND_ASCII = /[^\0-\x7f]/;
