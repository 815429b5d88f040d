import { describe, expect, it } from 'vitest';
import { readPins } from '../../src/cli/commands/ledger/pin-table.js';
import { cell, row, workbook } from '../support/workbooks.js';
import { ACCOUNTS, withInput } from './read.js';

/** In a text, `@` stands for `@example.com`. */
function pinsOf(context, table, flags = {}) {
  const content = typeof table === 'string' ? table.replaceAll('@', '@example.com') : table;
  return withInput(context, content, (input) => readPins({ ...flags, input }, ACCOUNTS));
}

/** A sheet with a title in A1, and these rows from C3. */
const offset = (...lines) =>
  workbook({
    Staff:
      row(1, cell('Staff')) +
      lines
        .map(([first, ...others], at) =>
          row(3 + at, cell(first, `C${3 + at}`), ...others.map((text) => cell(text))),
        )
        .join(''),
  });

const PINS = [
  ['a@example.com', 'ann'],
  ['b@example.com', 'bob'],
];

describe('a table of pins', () => {
  it.for([
    ['as encode writes it', 'Name,Email,username\nAnn,a@,ann\nCy,,\nBob,b@,bob\n'],
    ['with the names first', 'login;mail\nann;a@\nbob;b@\n'],
    ['with the names first, and no header', 'ann\ta@\nbob\tb@\n'],
    ['headed name and string', 'name,since,string\nann,2020,a@\nbob,2021,b@\n'],
    ['with any heading beside that of addresses', 'Email,Kennung\na@,ann\nb@,bob\n'],
    ['from a directory', 'Name,SamAccountName,mail\nAnn,ann,a@\nBob,bob,b@\n'],
    ['with empty columns around it', ',,,\n,Email,Login,\n,a@,ann,\n,b@,bob,\n'],
    ['in the middle of a sheet', offset(['Email', 'Login'], ...PINS)],
    [
      'in the middle of a sheet, with more columns',
      offset(['Email', 'Login', 'Team'], ...PINS.map((pin) => [...pin, 'IT'])),
    ],
    ['with the names named', 'username,Email,username_2\nx,a@,ann\ny,b@,bob\n', { nameColumn: 'username_2' }],
    ['with the names named, and first', 'Name,Email\nann,a@\nbob,b@\n', { nameColumn: 'name' }],
    ['with both numbered', 'Ann,ann,a@,x@\nBob,bob,b@,y@\n', { column: '3', nameColumn: '2' }],
  ])('is read %s', async ([, table, flags], context) => {
    const { pins, unreadable } = await pinsOf(context, table, flags);
    expect([pins.map(({ text, name }) => [text, name]), unreadable]).toEqual([PINS, []]);
  });

  it.for([
    ['Name,Email,Team\nAnn,a@,it\n', {}, /No column evidently holds names.*--name-column/],
    ['Login,Email,username\nx,a@,ann\n', {}, /They are: 1 "Login", 3 "username". Give --name-column/],
    ['Id,Team,username\n17,it,ann\n', {}, /Give --column/],
    ['Email,Login\na@,ann\n', { nameColumn: 'user' }, /There is no column "user"/],
    ['Id,Email,Login\n1,a@,ann\n', { nameColumn: 'email' }, /holds the names, not the strings/],
    ['17,ann\n18,bob\n', {}, /may be a header or a pin/],
  ])('ends in a question for %j', async ([table, flags, question], context) => {
    await expect(pinsOf(context, table, flags)).rejects.toThrow(question);
  });

  it.for([
    ['Email,Name,username\na@,Lee, ann,alee\nb@,Bob,bob\n', /4 cells/],
    ['Name,Email,username\nAnn,a@,\nBob,b@,bob\n', /a string and its name/],
    ["Email,username\n'+a@,ann\nb@,bob\n", /--keep-formulas/],
  ])('fails the doubtful row of %j', async ([table, message], context) => {
    const { unreadable } = await pinsOf(context, table);
    expect(unreadable.map(({ line, error }) => [line, error.message])).toEqual([
      [2, expect.stringMatching(message)],
    ]);
  });
});
