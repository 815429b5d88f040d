// Finds out by trial how a file system treats names.
import { lstat, mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export interface Behaviour {
  readonly ignoresCase: boolean;
  /** It takes the two normal forms of `é` for one name, or rewrites them. */
  readonly normalizes: boolean;
  /** It takes `ß` for `ss`. */
  readonly folds: boolean;
  readonly keepsUnicode: boolean;
  /** It keeps all that Windows refuses. */
  readonly keepsSymbols: boolean;
  /** The longest ASCII name, up to 255. */
  readonly longest: number;
  /** It keeps names of over 255 bytes, if they have few enough characters. */
  readonly countsCharacters: boolean;
}

const succeeds = (action: Promise<unknown>): Promise<boolean> =>
  action.then(
    () => true,
    () => false,
  );

async function probeIn(scratch: string): Promise<Behaviour> {
  let trials = 0;
  /** Makes a file in a folder of its own, and says what is listed there and whether `alias` opens it. */
  async function trial(
    name: string,
    alias = name,
  ): Promise<{ listed: string | undefined; aliased: boolean }> {
    const folder = join(scratch, `t${trials++}`);
    await mkdir(folder);
    await succeeds(writeFile(join(folder, name), '', { flag: 'wx' }));
    return { listed: (await readdir(folder))[0], aliased: await succeeds(lstat(join(folder, alias))) };
  }
  const keeps = async (name: string): Promise<boolean> => (await trial(name)).listed === name;
  const merges = async (name: string, alias: string): Promise<boolean> => (await trial(name, alias)).aliased;

  // If this fails, the disk is at fault and not the names.
  await writeFile(join(scratch, 'a'), '');
  let longest = 1;
  for (let step = 128; step >= 1; step /= 2) {
    if (longest + step <= 255 && (await keeps('a'.repeat(longest + step)))) longest += step;
  }
  let keepsSymbols = true;
  for (const name of ['a:b', 'a*?<>|"b', 'a.', 'a ', 'nul']) keepsSymbols &&= await keeps(name);
  return {
    ignoresCase: await merges('case', 'CASE'),
    normalizes: await merges('caf\u00e9', 'cafe\u0301'),
    folds: await merges('\u00df', 'ss'),
    keepsUnicode: await keeps('\u3042\u044f'),
    keepsSymbols,
    longest,
    countsCharacters: await keeps('\u3042'.repeat(200)),
  };
}

/** Works in a temporary subfolder, which it always removes. */
export async function probe(folder: string): Promise<Behaviour> {
  const scratch = await mkdtemp(join(folder, 'nc'));
  try {
    return await probeIn(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
