// Chooses which entries get new names, and the names. It changes nothing.
import type { NameSets } from '../../plain/name-set.js';
import { findExcess, measure } from '../../targets/length.js';
import type { Rules } from '../../targets/rules.js';
import { fail, say } from '../report.js';
import type { NewNames } from './carry-out.js';
import { collisionsAmong, compileIsLegal } from './faults.js';
import type { Folder } from './folder.js';
import { type Link, linksIn } from './links.js';
import { guessText, looseKeyOf } from './names.js';
import type { Rename } from './records.js';
import { type Planned, shortenPaths } from './shorten.js';
import { walk } from './walk.js';

export interface PlanOptions {
  /** The root's name in messages. */
  readonly label: string;
  readonly rules: Rules;
  readonly nameSets: NameSets;
  /** What will stand before each path, with its last separator. */
  readonly base: string;
  /** The name in the root that the journal has, or will have. */
  readonly journal: string | undefined;
}

/** Of names that collide, the highest stays. A folder's name is part of more paths than a file's. */
const rank = ({ fixedAs, kind }: Planned): number => (fixedAs ? 2 : Number(kind === 'folder'));

/** Names each entry of a folder that is illegal, or collides. Gives the collisions, each led by the one that stays. */
function mendNames(
  entries: readonly Planned[],
  path: string,
  isLegal: (name: string) => boolean,
  { rules, nameSets }: PlanOptions,
): Planned[][] {
  const faulty = new Set(entries.filter(({ name }) => !isLegal(name)));
  const legal = entries.filter((entry) => !faulty.has(entry));
  const collisions = collisionsAmong(legal, rules);
  for (const group of collisions) {
    for (const entry of group.sort((a, b) => rank(b) - rank(a)).slice(1)) faulty.add(entry);
  }
  if (faulty.size === 0) return [];
  const names = nameSets.open(legal.map(({ name }) => name));
  for (const entry of faulty) {
    const { name, kind, fixedAs } = entry;
    if (!fixedAs) entry.newName = names.add(guessText(name), { isFolder: kind === 'folder' });
    if (!entry.newName)
      fail(`Cannot rename ${path}${name}: ${fixedAs ? `it is ${fixedAs}` : 'no free name is short enough'}.`);
  }
  return collisions;
}

/** If the name that was to stay has been cut, another of its collision may stay, unless its paths need the room. */
function letOneStay([first, ...others]: readonly Planned[], { pathLimits }: Rules): void {
  const isNoLonger = ({ name, newName = '' }: Planned): boolean =>
    pathLimits.every(({ unit }) => measure(name, unit) <= measure(newName, unit));
  const staying = first?.newName && others.find(isNoLonger);
  if (staying) staying.newName = undefined;
}

/** The entries of each folder by its path, parents first. */
type Tree = ReadonlyMap<string, readonly Planned[]>;

export async function plan(root: Folder, options: PlanOptions): Promise<{ tree: Tree; links: Link[] }> {
  const { label, rules, nameSets, base, journal } = options;
  const tree = new Map<string, Planned[]>();
  const links: Link[] = [];
  await walk(root, label, {
    visit(listing) {
      tree.set(listing.path, listing.entries);
      if (listing.entry) Object.assign(listing.entry, { entries: listing.entries });
      for (const link of linksIn(listing)) links.push(link);
    },
    atMount(path, entry) {
      Object.assign(entry, { fixedAs: 'a mount point' });
      say(`notice: ${path} is another mount, and was left out.`);
    },
  });

  const top = tree.get('') ?? [];
  const isLegal = compileIsLegal(rules);
  const journalFits =
    journal === undefined || (isLegal(journal) && !findExcess(base + journal, rules.pathLimits));
  const listed = top.find(({ name }) => name === journal);
  if (listed) listed.fixedAs = 'the journal';
  else if (journal !== undefined && journalFits)
    top.push({ name: journal, kind: 'file', fixedAs: 'the journal' });
  const collisions = [...tree].flatMap(([path, entries]) => mendNames(entries, path, isLegal, options));
  shortenPaths(top, { base, rules, nameSets });
  for (const group of collisions) letOneStay(group, rules);
  if (!journalFits && newNamesIn(tree).size > 0)
    fail(`The journal ${journal} would not fit ${rules.id}. Keep it outside the folder, with --journal.`);
  return { tree, links };
}

export function newNamesIn(tree: Tree): NewNames {
  const newNames: NewNames = new Map();
  for (const [path, entries] of tree) {
    for (const { name, newName } of entries) if (newName) newNames.set(path + name, newName);
  }
  return newNames;
}

/**
 * The renames for the journal. A copy may turn a name that stays into one that another entry has or had, so such
 * names are listed too, for `--undo` to tell them apart.
 */
export const renamesIn = (tree: Tree): Rename[] =>
  [...tree].flatMap(([path, entries]) => {
    const renamed = entries.filter(({ newName }) => newName);
    if (renamed.length === 0) return [];
    const keys = new Set(renamed.flatMap(({ name, newName = name }) => [name, newName].map(looseKeyOf)));
    const alike = entries.filter(({ name, newName }) => !newName && keys.has(looseKeyOf(name)));
    return [...renamed, ...alike].map(({ name, newName = name }): Rename => [path, name, newName]);
  });
