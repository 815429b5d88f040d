import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { fromRoot, readJson } from './scratch.js';

const stems = readdirSync(fromRoot('test/vectors')).flatMap((file) => file.match(/.*(?=\.json$)/) ?? []);
export const vectors = Object.fromEntries(stems.map((stem) => [stem, readJson(`test/vectors/${stem}.json`)]));

/** What `runVectors` gives for `vectors` when all is well. */
export const ALL_PASS = { checked: expect.toSatisfy((count) => count > 15_000), failures: [] };
