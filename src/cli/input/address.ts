// What looks like an address. This only guides guesses and notices: any string can be encoded.
const ADDRESS = /^(?!')[^\s@,;:<>"]+@[^\s@,;:<>"]+$/;

export const isAddress = (cell = ''): boolean => ADDRESS.test(cell.trim());
