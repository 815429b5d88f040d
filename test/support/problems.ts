/** Each problem as its severity, its code and its index, if it has one. */
export const summary = (problems) =>
  problems.map(({ severity, code, index }) => [severity, code, index].join(' ').trim());
