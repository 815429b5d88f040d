// Two simple codings for text that the models would make longer: random ASCII, and other scripts.
import { AnyCharacter } from '../compression/any-character.js';
import type { RangeReader, RangeWriter } from '../compression/range-coder.js';
import { LONGEST_TEXT } from '../compression/steps.js';

// The end takes the first parts of the scale, and each printable character one more.
const END_PARTS = 4;
const SPACE = 0x20;
const TOTAL = END_PARTS + 95;

export const isPrintable = (text: string): boolean => /^[ -~]*$/.test(text);

export function writePrintable(writer: RangeWriter, text: string): void {
  for (let index = 0; index < text.length; index++) {
    writer.writeUniform(END_PARTS + text.charCodeAt(index) - SPACE, TOTAL);
  }
  writer.write(0, END_PARTS, TOTAL);
}

export function readPrintable(reader: RangeReader): string | undefined {
  for (let text = ''; text.length <= LONGEST_TEXT; ) {
    const value = reader.readUniform(TOTAL);
    if (value < END_PARTS) return text;
    text += String.fromCharCode(SPACE + value - END_PARTS);
  }
  return undefined;
}

export function writeAnyText(writer: RangeWriter, text: string): void {
  const characters = new AnyCharacter();
  for (const char of text) characters.write(writer, char.codePointAt(0) ?? 0);
  characters.writeEnd(writer);
}

export function readAnyText(reader: RangeReader): string | undefined {
  const characters = new AnyCharacter();
  for (let text = ''; text.length <= LONGEST_TEXT; ) {
    const char = characters.read(reader);
    if (char === '') return text;
    text += char;
  }
  return undefined;
}
