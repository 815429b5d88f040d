// What docs/targets.md says below a target's rules: where the system is stricter, and which option helps.
// test/targets.test.ts tries this advice.

export const TARGET_NOTES: Readonly<Record<string, readonly string[]>> = {
  'unix-user': ['OpenBSD allows only 31 characters, and NetBSD 16. For those, set `maxLength`.'],
  'linux-user': [
    `\`\`\`js
import { createEncoder } from 'namecodec';

const users = createEncoder({ target: 'linux-user', domains: ['example.com'] });
users.encode('p.meyer-roth@example.com'); // => 'p.meyer-roth'
users.encode('jo_ann@example.com'); // => 'jo_ann'
users.encode('jo.ann@gmail.com'); // => 'jo.ann_7rgmail.com'
\`\`\``,
    'An `@` reads worse than on `unix-user`, and a dot has a price. If any of these applies, use `unix-user`.',
    `| Where | What a dot does |
| --- | --- |
| \`/etc/sudoers.d\` | \`sudo\` skips a file whose name holds a dot, so a file named after the user has no effect. |
| \`chown\` | \`chown jo.ann\` also means the user \`jo\` and the group \`ann\`, on a machine that lacks the user \`jo.ann\`. |
| AFS | Kerberos's \`jo/ann\` becomes \`jo.ann\`, so servers refuse the tickets of a name with a dot, unless started with \`-allow-dotted-principals\`. |
| systemd | \`systemd-sysusers\` and \`homectl\` apply strict rules, which refuse it. |
| \`adduser\`, older \`useradd\` | Debian's \`adduser\` refuses it unless \`NAME_REGEX\` is changed. So does shadow's \`useradd\` before 4.13, unless the distribution has patched it. |`,
  ],
  'afs-user': ["`vos create` refuses the volume `user.readonly`. Set `reserved: ['readonly']`."],
  'ad-user': [
    `Windows Server is reported to refuse some more names, which Samba takes. Set
\`reserved: ['system', 'batch', 'dialup']\`.`,
    `Windows takes \`con\`, \`nul\` and the like for devices, so such a user can have no folder of that name. Put
\`con\`, \`prn\`, \`aux\`, \`nul\`, \`com1\` to \`com9\` and \`lpt1\` to \`lpt9\` in \`reserved\`.`,
  ],
  'dns-label': [
    `RFC 5890 reserves labels with \`--\` in places 3 and 4, such as \`jo--gmail-com\`. Kubernetes takes them, but
IDNA libraries do not. A \`prefix\` without a hyphen in place 3, such as \`user-\`, rules them out.`,
  ],
  'legacy-user': ["AIX's `mkuser` refuses `default`. Set `reserved: ['default']`."],
  'postgres-role': [
    `The key words are those that \`quote_ident\` quotes, up to PostgreSQL 19. The unreserved ones, such as \`admin\`,
need no quotes and stay. Hosted services keep roles of their own: give those as \`reserved\`.`,
  ],
  's3-bucket': [
    `These are the rules of general purpose buckets in the global namespace. All customers share it, so a legal name
may be taken: set a \`prefix\` of your own. A name that is too short is padded: \`jo\` becomes \`xx-jo\`.`,
  ],
  windows: [
    `A new folder's path must be 12 characters shorter than a file's. For the paths of folders, add a target:
\`['windows', { id: 'folder', maxPathLength: { utf16: 247 } }]\`.`,
    "Linux's ntfs-3g also holds names to 255 bytes. There, use `['windows', 'linux']`.",
  ],
  macos: [
    `Linux's \`hfsplus\` driver turns \`ә\` (U+04D9) and a few more Cyrillic letters into Latin ones, and all beyond
U+FFFF into \`?\`. There, use the codec \`percent\` or \`compact\`, which write only ASCII.`,
  ],
  s3: ["S3 does not serve the key `soap` to virtual-hosted requests. Set `reserved: ['soap']`."],
  onedrive: [
    `OneDrive is reported not to sync \`.tmp\` files. Add a target that avoids them:
\`['onedrive', { id: 'synced', patterns: [{ match: 'end', texts: ['.tmp'] }] }]\`.`,
  ],
  'git-branch': [
    `This is one component: \`encodePath(['fix', title])\` makes a name of several. \`head\` is illegal because it is
the same file as \`HEAD\` where case is ignored. Without \`case: 'keep'\`, capitals add a mask: \`Fix\` is \`Fix%xg\`.`,
    'Git takes 40 hex digits for an object, and 64 in a repository with SHA-256, and then ignores the branch of that name. Where strings may be such, set a `prefix`, such as `b-`.',
  ],
};
