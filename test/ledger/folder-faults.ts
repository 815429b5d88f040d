// Ways to harm a ledger's folder, or to get in its writer's way.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { numbered } from './places.js';

export const people = (count) => numbered(count, (index) => `person${index}@research.example.org`);

/** The paths of one kind of file in `tables`, oldest first. */
export const filesOf = (folder, kind) =>
  readdirSync(join(folder, 'tables'))
    .filter((file) => file.endsWith(`.${kind}`))
    .sort((one, other) => Number.parseInt(one, 10) - Number.parseInt(other, 10))
    .map((file) => join(folder, 'tables', file));

export function removeAll(folder, ...kinds) {
  for (const file of kinds.flatMap((kind) => filesOf(folder, kind))) rmSync(file);
}

/** Deletes the file if `change` gives nothing. */
export function rewrite(file, change) {
  const content = change(readFileSync(file, 'latin1'));
  rmSync(file);
  if (content !== undefined) writeFileSync(file, content, 'latin1');
}

/** Replaces a function of `node:fs/promises`, until the function that this gives is called. */
export function replaceCall(context, call, replacement) {
  const real = promises[call];
  function use(implementation) {
    promises[call] = implementation;
    syncBuiltinESMExports();
  }
  use(replacement);
  context.onTestFinished(() => use(real));
  return () => use(real);
}

/** Lets `behave` stand in for the next hard link, with the writer's turn taken from it. It gets the real call. */
export function onNextLink(context, folder, behave) {
  const { link } = promises;
  const restore = replaceCall(context, 'link', (draft, file) => {
    restore();
    removeAll(folder, 'ticket');
    return behave({ link, draft, file });
  });
}

/** Leaves what a writer leaves that is killed just before its link, or just after it. */
export function killAtLink(context, folder, when, change) {
  return new Promise((killed) => {
    onNextLink(context, folder, async ({ link, draft, file }) => {
      if (when === 'after') await link(draft, file);
      killed();
      return new Promise(() => undefined);
    });
    change();
  });
}

export const failure = (code) => Object.assign(new Error(code), { code });
