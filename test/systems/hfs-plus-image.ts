// An empty HFS+ volume, laid out as in Apple's Technical Note TN1150. Debian's main archive has no program
// that makes one.
const BLOCK = 4096;
const BLOCKS = 8192;
const [BITMAP, EXTENTS, CATALOG, FIRST_FREE] = [1, 2, 3, 5];
const [ROOT_PARENT, ROOT, FIRST_FILE_ID] = [1, 2, 16];

const zeros = (length) => Buffer.alloc(length);
const u16 = (...values) => Buffer.from(values.flatMap((value) => [value >> 8, value]));
const u32 = (...values) => u16(...values.flatMap((value) => [value >>> 16, value & 0xffff]));
const join = (...parts) => Buffer.concat(parts);
const padded = (length, ...parts) => Buffer.concat(parts, length);
const text = (name) => join(u16(name.length), Buffer.from(name, 'utf16le').swap16());

/** A node of a B-tree: a descriptor, the records, and from the end backwards their offsets. */
function node(kind, height, records) {
  const descriptor = join(u32(0, 0), Buffer.from([kind, height]), u16(records.length, 0));
  const offsets = [descriptor.length];
  for (const record of records) offsets.unshift(offsets[0] + record.length);
  return join(padded(BLOCK - 2 * offsets.length, descriptor, ...records), u16(...offsets));
}

/** A B-tree with one leaf, or with none if there are no records. */
function tree({ longestKey, attributes, records }) {
  const leaves = records.length > 0 ? 1 : 0;
  const header = padded(
    106,
    u16(leaves), // The depth.
    u32(leaves, records.length, leaves, leaves), // The root, the records, and the first and last leaf.
    u16(BLOCK, longestKey),
    u32(1 + leaves, 0), // All nodes, and the free ones.
    join(u16(0), u32(BLOCK), u16(0xcf), u32(attributes)), // 0xCF: names are compared without case.
  );
  const usedNodes = padded(BLOCK - 256, Buffer.from([leaves ? 0xc0 : 0x80]));
  return join(node(1, 0, [header, zeros(128), usedNodes]), leaves ? node(-1, 1, records) : zeros(0));
}

function catalogRecord(parent, name, ...data) {
  const key = join(u32(parent), text(name));
  return join(u16(key.length), key, ...data);
}

const fork = (start, count) => padded(80, u32(0, count * BLOCK, 16 * BLOCK, count, start, count));

export function hfsPlusImage() {
  const header = padded(
    512,
    padded(40, Buffer.from('H+'), u16(4), u32(0x100)), // Version 4, cleanly unmounted.
    u32(BLOCK, BLOCKS, BLOCKS - FIRST_FREE - 1, FIRST_FREE, BLOCK, BLOCK, FIRST_FILE_ID),
    zeros(44),
    ...[fork(BITMAP, 1), fork(EXTENTS, 1), fork(CATALOG, 2)],
  );
  // The last block is in use too: it holds a copy of the header.
  const usedBlocks = join(padded(BLOCKS / 8 - 1, Buffer.from([0xff << (8 - FIRST_FREE)])), Buffer.from([1]));
  const rootFolder = catalogRecord(ROOT_PARENT, 'test', padded(88, u16(1, 0), u32(0, ROOT)));
  const rootThread = catalogRecord(ROOT, '', u16(3, 0), u32(ROOT_PARENT), text('test'));

  const image = zeros(BLOCKS * BLOCK);
  image.set(header, 1024);
  image.set(usedBlocks, BITMAP * BLOCK);
  image.set(tree({ longestKey: 10, attributes: 2, records: [] }), EXTENTS * BLOCK);
  image.set(tree({ longestKey: 516, attributes: 6, records: [rootFolder, rootThread] }), CATALOG * BLOCK);
  image.set(header, image.length - 1024);
  return image;
}
