// What each system accepts and how it compares names, written apart from the targets' data.
const bytes = (name) => Buffer.byteLength(name);

const account =
  (most, pattern = /^[a-z]([a-z0-9-]*[a-z0-9])?$/) =>
  (name) =>
    pattern.test(name) && name.length <= most && !/^(root|admin|nobody|sudo|www-data|systemd-.*)$/.test(name);
const file = (most) => (name) => /^[^-~.\p{Cc}\p{Cs}/][^\p{Cc}\p{Cs}/]*$/u.test(name) && bytes(name) <= most;
const posix = (most) => (name) => file(most)(name) && /^[\w.-]+$/.test(name);
const windows = (name) =>
  file(765)(name) &&
  name.length <= 255 &&
  !/[<>:"\\|?*]|^ |[ .]$|~\d/.test(name) &&
  !/^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name);
const afs = (name) => file(255)(name) && !name.endsWith('@sys');
const macos = (name) =>
  file(255)(name) && name.normalize('NFD').length <= 255 && !/[:\u200c-\u200f\ufeff]/.test(name);

const gitBranch = (name) => !/[ ~^[]|\.\.|@\{|\.lock$|^(@|head)$/i.test(name);
// From "General purpose bucket naming rules" in the Amazon S3 User Guide, less the names with dots.
const s3Bucket = (name) =>
  /^[a-z0-9][a-z0-9-]{1,61}[a-z0-9]$/.test(name) &&
  !/^(xn--|sthree-|amzn-s3-demo-)|-(s3alias|-ol-s3|-x-s3|-table-s3|an)$/.test(name);

export const IS_LEGAL = {
  'unix-user': account(32),
  'linux-user': (name) => account(32, /^[a-z][a-z0-9._-]*(?<!\.)$/)(name) && name !== 'ssh_keys',
  'nfs-user': account(32),
  'systemd-user': account(31),
  'afs-user': account(17),
  'ad-user': account(20),
  'dns-label': (name) => /^[a-z]([a-z0-9-]{0,61}[a-z0-9])?$/.test(name) && !name.startsWith('xn--'),
  'legacy-user': account(8, /^[a-z][a-z0-9]*$/),
  'postgres-role': (name) => /^(?!pg_|(public|postgres|user|in|to|as)$)[a-z][a-z0-9_]{0,62}$/.test(name),
  's3-bucket': s3Bucket,
  posix: posix(255),
  'posix-14': posix(14),
  linux: file(255),
  nfs: file(255),
  afs,
  ecryptfs: file(143),
  windows,
  macos,
  dos: (name) => windows(name) && /^[\w`$%'@{}~!#()&^-]{1,8}(\.[\w`$%'@{}~!#()&^-]{1,3})?$/.test(name),
  s3: (name) => file(1024)(name) && !name.endsWith('.'),
  onedrive: (name) => windows(name) && !/[#%]|_vti_/i.test(name),
  portable: (name) => windows(name) && macos(name) && afs(name.toLowerCase()),
  'git-branch': (name) => IS_LEGAL.portable(name) && bytes(name) <= 250 && gitBranch(name),
};

const upcase = (name) =>
  name.replace(/./gs, (unit) => (unit.toUpperCase().length === 1 ? unit.toUpperCase() : unit));
const fold = (name) => name.normalize('NFD').toLowerCase().toUpperCase().normalize('NFD');
const KEYS = {
  'ad-user': upcase,
  windows: upcase,
  dos: upcase,
  macos: fold,
  onedrive: fold,
  portable: fold,
  'git-branch': fold,
};

export const keyOn = (target, name) => KEYS[target]?.(name) ?? name;

// File systems change case letter for letter, and only where the two letters are a pair.
const recase = (name, there, back) =>
  name.replace(/./gsu, (char) => (char === 'ς' || back(there(char)) === char ? there(char) : char));
const upper = (text) => text.toUpperCase();
const lower = (text) => text.toLowerCase();

/** The forms in which a target, or a program on it, may give a name back. */
export function handedBack(target, name) {
  if (!KEYS[target]) return [name];
  const forms = [name, recase(name, upper, lower), recase(name, lower, upper)];
  return KEYS[target] === fold ? [...forms, name.normalize('NFD')] : forms;
}

/** Equal for the strings that these options may take for one. */
export function personOf(text, options) {
  const visible = options.unicode === 'keep' ? text.replace(/\u200c|\u200d/g, '') : text;
  if (options.case || options.unicode === 'keep') return fold(visible);
  return options.unicode ? text.normalize('NFC') : text;
}
