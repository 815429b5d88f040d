/** The page refuses the name. Any other error is a fault of this decoder. */
export class Refusal extends Error {}
