// Generates src/unicode/tables.generated.ts from the pinned Unicode packages. Run: npm run generate:unicode
import { writeFileSync } from 'node:fs';

const CODE_POINTS = 0x110000;
const FINAL_SIGMA = 0x3c2;
const SIGMA = 0x3c3;

async function load<T>(path: string, version = '12.1.0'): Promise<T> {
  return (await import(`@unicode/unicode-${version}/${path}/code-points.mjs`)).default;
}
const loadSet = async (path: string, version?: string): Promise<Set<number>> =>
  new Set(await load<number[]>(path, version));

const assigned = await loadSet('Binary_Property/Assigned');
const assignedIn9 = await loadSet('Binary_Property/Assigned', '9.0.0');
const privateUse = await loadSet('General_Category/Private_Use');
const surrogates = await loadSet('General_Category/Surrogate');
const ignorable = await loadSet('Binary_Property/Default_Ignorable_Code_Point');
const joiners = await loadSet('Binary_Property/Join_Control');
const selectors = await loadSet('Binary_Property/Variation_Selector');
const marks = await loadSet('General_Category/Mark');
const latin = await loadSet('Script/Latin');
const casedLetters = await loadSet('General_Category/Cased_Letter');
const emojiIn15 = await loadSet('Binary_Property/Emoji', '15.0.0');
const lower = await load<Map<number, number>>('Simple_Case_Mapping/Lowercase');
const upper = await load<Map<number, number>>('Simple_Case_Mapping/Uppercase');
const commonFolds = await load<Map<number, number>>('Case_Folding/C');
const fullFolds = await load<Map<number, number[]>>('Case_Folding/F');

const within = (point: number, from: number, to: number): boolean => point >= from && point <= to;
const isKnown = (point: number): boolean =>
  assigned.has(point) && !privateUse.has(point) && !surrogates.has(point);
const isVowelOrFinalJamo = (point: number): boolean =>
  within(point, 0x1161, 0x1175) || within(point, 0x11a8, 0x11c2);
// HFS+ folds these Georgian capitals onto U+10D0 and up, which Unicode does not.
const isOldGeorgianCapital = (point: number): boolean => within(point, 0x10a0, 0x10c5);

/** Whether every system either sees `point` as one of a plain pair of cases, or sees no case in it. */
function isRegular(point: number): boolean {
  if (point === FINAL_SIGMA) return true;
  if (fullFolds.has(point)) return false;
  const small = lower.get(point) ?? point;
  const capital = upper.get(small) ?? small;
  // Later versions of Unicode keep giving capitals to phonetic letters.
  if (small === capital) return !(latin.has(point) && casedLetters.has(point)) && !commonFolds.has(point);
  return (
    (point === small || point === capital) &&
    lower.get(capital) === small &&
    !fullFolds.has(small) &&
    !isOldGeorgianCapital(capital)
  );
}

/** The lengths of the runs in which `test` fails and holds, in turn. */
function runs(test: (point: number) => boolean): string {
  const lengths: number[] = [];
  let start = 0;
  for (let point = 0; point < CODE_POINTS; point++) {
    if (test(point) !== (lengths.length % 2 === 1)) {
      lengths.push(point - start);
      start = point;
    }
  }
  return lengths.map((length) => length.toString(36)).join();
}

/** Runs of capitals that lie equally far from their small letters: gap, count, step, distance. */
function lowerCaseRuns(): string {
  const found: { start: number; count: number; step: number; distance: number }[] = [];
  for (const [capital, small] of [...lower].sort(([a], [b]) => a - b)) {
    if (capital > 0x7f && small <= 0x7f) continue;
    const run = found.at(-1);
    const step = run ? capital - (run.start + (run.count - 1) * run.step) : 0;
    if (run?.distance === small - capital && (run.count === 1 ? step <= 2 : step === run.step)) {
      run.step = step;
      run.count++;
    } else {
      found.push({ start: capital, count: 1, step: 1, distance: small - capital });
    }
  }
  return found
    .flatMap((run, at) => [run.start - (found[at - 1]?.start ?? 0), run.count, run.step, run.distance])
    .map((number) => number.toString(36))
    .join();
}

/** What folding still does to text that is decomposed and in lower case: each letter, then its folding. */
function remainingFolds(): string {
  const folds = new Map<number, number[]>([[0x131, [0x69]]]); // Upper-casing merges ı with i.
  for (const [point, folded] of commonFolds) folds.set(point, [lower.get(folded) ?? folded]);
  for (const [point, folded] of fullFolds) folds.set(point, folded);
  folds.set(FINAL_SIGMA, [SIGMA]);
  return [...folds]
    .filter(([point, folded]) => !lower.has(point) && folded.join() !== String(point))
    .filter(([point]) => String.fromCodePoint(point).normalize('NFD') === String.fromCodePoint(point))
    .sort(([a], [b]) => a - b)
    .map(([point, folded]) => String.fromCodePoint(point, ...folded))
    .join();
}

const tables = {
  KNOWN: runs(isKnown),
  AFTER_9: runs((point) => isKnown(point) && !assignedIn9.has(point)),
  IGNORABLE: runs((point) => ignorable.has(point)),
  SHAPING: runs((point) => joiners.has(point) || selectors.has(point)),
  COMBINING: runs((point) => marks.has(point) || isVowelOrFinalJamo(point)),
  IRREGULAR: runs((point) => !isRegular(point)),
  NEW_EMOJI: runs((point) => emojiIn15.has(point) && !isKnown(point)),
  LOWER_CASE: lowerCaseRuns(),
  FOLDS: remainingFolds(),
};

writeFileSync(
  process.argv[2] ?? new URL('../src/unicode/tables.generated.ts', import.meta.url),
  [
    '// Generated by tools/unicode-tables.ts from the Unicode Character Database 12.1, 9.0 and 15.0',
    '// (© Unicode, Inc., under the licence in LICENSE.txt beside this file). Frozen: names depend on every value.',
    ...Object.entries(tables).map(([name, table]) => `export const ${name}: string = '${table}';`),
    '',
  ].join('\n'),
);
