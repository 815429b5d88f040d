// TypeScript types an imported JSON file loosely: `"case": "lower"` becomes `case: string`. These types let such
// a config through, while a mistyped literal such as `case: 'upper'` is still refused when compiling.

type Widened<T> = T extends string
  ? string
  : T extends object
    ? { readonly [Key in keyof T]: Widened<T[Key]> }
    : T;

/** Keeps a codec that is written out in place from being taken for JSON. */
export type JsonObject = { readonly codec?: string; readonly [option: string]: unknown };

/** What `Given` must be to pass for `Options`. It is `never` where `Given` needs no such help. */
export type JsonOptions<Given, Options> = Given extends Options
  ? never
  : {
      readonly [Key in keyof Given]: Key extends keyof Options
        ? Key extends 'target'
          ? Widened<Options[Key]>
          : string extends Given[Key]
            ? Widened<Options[Key]>
            : Options[Key]
        : never;
    };
