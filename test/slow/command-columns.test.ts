// A column is guessed only where that is safe.
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

/** `@` stands for `@example.com`. */
const onFile = (context, command, table) =>
  namecodec(`${command} --domain example.com --input staff.csv --pairs`, {
    cwd: scratch(context, { 'staff.csv': table.replaceAll('@', '@example.com') }),
  });

describe.concurrent('without --column', () => {
  it.for([
    'version:v1.0\nUser name [userPrincipalName] Required\nann@\nbob@\n',
    'version:v1.0\nName [displayName] Required,User name [userPrincipalName] Required\nA,ann@\nB,bob@\n',
    '#TYPE Selected.ADUser\n"Kontakt"\n"ann@"\n"bob@"\n',
    'All staff\nThe work email of each person\nann@\nbob@\n',
    'Email,Manager Email,Email Verified,Address\nann@,,yes,1 High St\nbob@,,no,2 Low St\n',
    'Name,Kontakt\nA,ann@\nB,bob@\n',
    'A,Ann <ann@>\nB,Bob <bob@>\n',
  ])('Ann and Bob are found in %j', async (table, context) => {
    expect(await onFile(context, 'encode', table)).toMatchObject({
      status: 0,
      stdout: 'ann@example.com\tann\nbob@example.com\tbob\n',
    });
  });

  it.for([
    'Name,Email,Manager Email\nA,,boss@\nB,,chief@\n',
    'Name,mail,userPrincipalName\nA,,ann@\n',
    'Name,Supervisor\nA,boss@\nB,chief@\n',
    'Name,Parent email\nA,mum@\n',
    'Name,Kontakt\nA,boss@\nB,boss@\n',
    'Login,Kontakt\nann@,x@\n-,y@\n-,z@\n-,v@\n',
  ])('the column is asked for in %j', async (table, context) => {
    expect(await onFile(context, 'encode', table)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('Give --column'),
    });
  });

  it('decode does not take the old usernames for those that encode has added', async () => {
    const { stdout: input, stderr } = await namecodec('encode', {
      input: 'Username,Email\njdoe,a@example.com\n',
    });
    expect(stderr).toContain('the new one is "username_2"');
    expect(await namecodec('decode', { input })).toMatchObject({ status: 2, stdout: '' });
    expect((await namecodec('decode --column username_2', { input })).stdout).toMatch(/,a@example.com\n$/);
  });
});
