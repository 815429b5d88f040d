// Which rows of a text are people, and which only stand around them.
import { describe, expect, it } from 'vitest';
import { FILES, readRows, stringsOf } from './read.js';

const BOTH = ['ann@example.com', 'bob@example.com'];

describe('a first row whose address is', () => {
  const others = 'Bob,bob@example.com,IT\nCy,cy@example.com,IT\n';

  it.for([
    'ann(at)example.com',
    'ann [at] gmail.org',
    'ann at example.org',
    'ann.gmail.com',
    'ann lee@example.com',
    'ann@@example.com',
    'N/A',
    '-',
    '',
  ])('%j is no header, and fails with --strict', async (slip, context) => {
    for (const title of ['', 'Staff\n']) {
      const rows = await readRows(context, `${title}Ann,${slip},IT\n${others}`, {
        column: '2',
        strict: true,
      });
      expect(stringsOf(rows)).toEqual(['BAD_INPUT', 'bob@example.com', 'cy@example.com']);
    }
  });

  it.for(['Kontakt', 'profile.login', 'Reach at', '連絡先'])('%j is the header', async (heading, context) => {
    const rows = await readRows(context, `Name,${heading},Team\n${others}`, { strict: true });
    expect([rows[0].role, stringsOf(rows)]).toEqual(['header', ['bob@example.com', 'cy@example.com']]);
  });
});

describe('Ann and Bob alone are found', () => {
  it.for(['@ann', '@ann@social.example', 'https://social.example/@ann', 'Cook @ Home'])(
    'beside %j',
    async (handle, context) => {
      const table = `Name,Kontakt,Web\nAnn,${BOTH[0]},${handle}\nBob,${BOTH[1]},${handle}\n`;
      expect(stringsOf(await readRows(context, table))).toEqual(BOTH);
    },
  );

  it.for([
    ['PowerShell', '\r\nmail   \r\n----   \r\n@\r\n@\r\n\r\n'],
    ['PowerShell, under any heading', '\r\nKontakt\r\n-------\r\n@\r\n@\r\n'],
    ['psql', ' id | email\n----+-------\n  1 | @\n  2 | @\n(2 rows)\n'],
    ['mysql', '+-------+\n| email |\n+-------+\n| @ |\n| @ |\n+-------+\n'],
    ['sqlcmd', 'id,email\n--,-----\n1,@\n2,@\n\n(2 rows affected)\n'],
    ['Markdown', '| Name | Email |\n|---|:--|\n| Ann | @ |\n| Bob | @ |\n'],
  ])('in a table from %s', async ([, form], context) => {
    const addresses = [...BOTH];
    const table = form.replaceAll('@', () => addresses.shift());
    expect(stringsOf(await readRows(context, table, { strict: true }))).toEqual(BOTH);
  });
});

it('ids under a rule need --column', async (context) => {
  const table = 'SamAccountName\n--------------\nann\n';
  await expect(readRows(context, table)).rejects.toThrow('Give --column');
  expect(stringsOf(await readRows(context, table, { column: '1' }))).toEqual(['ann']);
});

it("dashes may be a file's name", async (context) => {
  expect(stringsOf(await readRows(context, 'title\n---\n', { column: 'title' }, FILES))).toEqual(['---']);
});

describe('a search that found nothing', () => {
  const comments = '#\n# LDAPv3\n# filter: (mail=ann@example.com)\n#\n\n# search result\n';

  it.for([
    `# extended LDIF\n${comments}search: 2\nresult: 0 Success\n`,
    `version: 1\n\n${comments}\n# numResponses: 1\n`,
    'version: 1\r\n\r\n',
    '# refldap://zones.example.com/DC=example\n\n',
  ])('has no rows: %j', async (ldif, context) => {
    expect(await readRows(context, ldif)).toEqual([]);
  });

  it('is told from a list that starts alike', async (context) => {
    expect(stringsOf(await readRows(context, 'version: 1\nann\n'))).toEqual(['version: 1', 'ann']);
  });
});

it.for(['\n', '\r\n', '\r'])('a cell keeps its line breaks where rows end in %j', async (end, context) => {
  const table = ['title', '"a\r\nb"', '"c\rd"', '"e\nf"', 'g', ''].join(end);
  const [, ...rows] = await readRows(context, table, { column: 'title' }, FILES);
  expect(rows.map(({ line, text }) => `${line} ${text}`)).toEqual(['2 a\r\nb', '4 c\rd', '6 e\nf', '8 g']);
});

it('a row keeps the string as it came, where that was tidied', async (context) => {
  const rows = await readRows(context, 'a@example.com\n b@example.com\nCy <c@example.com>\n');
  expect(rows.map(({ untidied }) => untidied)).toEqual([undefined, ' b@example.com', 'Cy <c@example.com>']);
});

describe('the message names the true cause for', () => {
  const addresses = (count) => 'a@example.com; '.repeat(count);

  it.for([
    ['a line of too many addresses', addresses(80_000), {}, /over 1048576 characters.*a line of its own/],
    ['a long line with a damaged address', `${addresses(600)}b c@example.com`, {}, /cannot be told apart/],
    ['a record that is not UTF-8', Buffer.from('j\xf6rg\0', 'latin1'), { null: true }, /with --encoding\.$/],
    ['a NUL in a line', 'ann@example.com\0bob@example.com\n', {}, /holds a NUL.*give -0/],
  ])('%s', async ([, content, flags, message], context) => {
    expect((await readRows(context, content, flags))[0].error.message).toMatch(message);
  });

  it.for([
    [
      'Name,Work,Room,Home\nAnn,a@example.com,1,a@example.org\n',
      'hold addresses. They are: 2 "Work", 4 "Home".',
    ],
    [
      'Name,Email,Room,Backup\nAnn,,1,a@example.org\n',
      'may hold addresses. They are: 2 "Email", 4 "Backup".',
    ],
    ['Name,Email\n', 'a header, but no rows'],
  ])('the columns of %j', async ([table, message], context) => {
    await expect(readRows(context, table)).rejects.toThrow(message);
  });
});
