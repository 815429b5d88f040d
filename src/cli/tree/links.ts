// Tells of the symbolic links that will not work after the renames, or after the copy. It reads what a link says,
// and goes nowhere by it.
import fs from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import { ioError } from '../../node/io-errors.js';
import type { Rules } from '../../targets/rules.js';
import { fail, say } from '../report.js';
import type { NewNames } from './carry-out.js';
import { routeTo } from './folder.js';
import { nameOf } from './names.js';
import type { Listing } from './walk.js';

export type Link = readonly [path: string, destination: string];

/** These hold no links, or stand for some file system that holds none, as `windows` does for exFAT. */
const WITHOUT_LINKS = ['windows', 'dos', 'onedrive', 's3', 'portable'];
/** As on Linux. */
const MOST_LINKS_IN_A_ROW = 40;

export function linksIn({ folder, path, entries }: Listing): Link[] {
  return entries.flatMap(({ name, kind }): Link[] => {
    try {
      return kind === 'link' ? [[path + name, nameOf(fs.readlinkSync(routeTo(folder, name), 'buffer'))]] : [];
    } catch (error) {
      fail(ioError('read the link', path + name, error).message);
      return [];
    }
  });
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/');
const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

export function noticeLinks(
  rootPath: string,
  links: readonly Link[],
  newNames: NewNames,
  rules: Rules,
): void {
  const [root = '', typedRoot] = [fs.realpathSync.native(rootPath), resolve(rootPath)].map((path) =>
    withSlashes(path).replace(/\/$/, ''),
  );
  const destinations = new Map(links);

  /** The first entry on a link's way that gets a new name. */
  function renamedOnWayOf(link: string): string | undefined {
    let place = parentOf(`${root}/${link}`);
    let hops = 0;
    const steps = [link.slice(link.lastIndexOf('/') + 1)];
    for (let step = steps.shift(); step !== undefined && hops <= MOST_LINKS_IN_A_ROW; step = steps.shift()) {
      if (step === '..') place = parentOf(place);
      if (['', '.', '..'].includes(step)) continue;
      place = `${place}/${step}` === typedRoot ? root : `${place}/${step}`;
      const path = place.startsWith(`${root}/`) ? place.slice(root.length + 1) : '';
      if (hops > 0 && newNames.has(path)) return path;
      const destination = destinations.get(path);
      if (destination === undefined) continue;
      hops++;
      steps.unshift(...withSlashes(destination).split('/'));
      place = isAbsolute(destination) ? (steps.shift() ?? '') : parentOf(place);
    }
    return undefined;
  }

  const withoutLinks = rules.id.split(' and ').find((id) => WITHOUT_LINKS.includes(id));
  for (const [link] of links) {
    const renamed = renamedOnWayOf(link);
    if (renamed) say(`notice: The link ${link} breaks, since ${renamed} gets a new name.`);
    if (withoutLinks) say(`notice: ${link} is a symbolic link, which a copy to ${withoutLinks} may lose.`);
  }
}
