// Benchmarks measure the built package, but its types are read from the source, which needs no build.
export const dist = (file: string): URL => new URL(`../dist/${file}`, import.meta.url);

export const { createEncoder, createNameSet, isValid, presets }: typeof import('../src/index.js') =
  await import(dist('index.js').href);
