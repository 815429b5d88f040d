/** What a dialect finds at the start of the rest of a spelling. */
export interface Token {
  branch: string;
  length: number;
  text?: string;
  mask?: string;
}
