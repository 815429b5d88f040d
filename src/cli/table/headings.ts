// What the heading of a column says about it.

/** The headings that `encode` gives its results, numbered where the table had one already. */
const NAME_HEADING = /^(?:username|encoded)(?:_\d+)?$/;

const MAIL_WORD = /^(?:e?mails?|e?mail(?:add?ress?e?|id)|courriel|correo|upn)$/;
const ADDRESS_WORD = /^add?ress?(?:e|es)?$/;
/** Words that leave no doubt that the address is the one of the row's own person. */
const NEUTRAL_WORD = /^(?:e|user|name|id|your|primary|work|business|smtp|required|electrónico)$/;
/** Words that mark the address as somebody else's, or as a spare one. */
const OTHERS_WORD =
  /^(?:by|cc|reports|lead|boss|chef|manager|supervisor|vorgesetzt.*|responsable|approver|sponsor|owner|creator|admin|assistant|mentor|advis[eo]r|teacher|parent|guardian|mother|father|emergency|recovery|backup|alternat.*|secondary|forward.*|old|previous)$/;

const plain = (heading: string): string => heading.trim().replace(/\s+/g, ' ').normalize('NFC').toLowerCase();

/** `managerEmail` is two words. A cell with an `@` is data, and has none. */
function wordsOf(cell: string): string[] {
  if (cell.includes('@')) return [];
  const spaced = plain(cell.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
  // Alone, a principal may be the head of a school.
  return spaced.replace(/principal.?name/g, ' upn ').match(/[\p{L}\d]+/gu) ?? [];
}

export const isHeading = (cell: string, wanted: string): boolean => plain(cell) === plain(wanted);

export const headsNames = (cell: string): boolean => NAME_HEADING.test(plain(cell));

/** As `Manager Email` and `Address` do. */
export const headsAddresses = (cell = ''): boolean =>
  wordsOf(cell).some((word) => MAIL_WORD.test(word) || ADDRESS_WORD.test(word));

/** As `E-mail address` and `userPrincipalName` do, but not `Manager Email` or `Address`. */
export function headsOwnAddresses(cell = ''): boolean {
  const words = wordsOf(cell).filter((word) => !NEUTRAL_WORD.test(word) && !ADDRESS_WORD.test(word));
  return words.length > 0 && words.every((word) => MAIL_WORD.test(word));
}

export const headsOthersAddresses = (cell = ''): boolean =>
  wordsOf(cell).some((word) => OTHERS_WORD.test(word));
