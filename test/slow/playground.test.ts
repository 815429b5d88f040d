import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { buildPage } from '../../playground/build.js';
import { openPage } from '../support/browser.js';
import { scratch } from '../support/scratch.js';

it('the playground encodes, decodes and checks, takes input as text, and sends nothing', async (context) => {
  const page = await openPage(context);
  const address = pathToFileURL(join(scratch(context, { 'index.html': buildPage() }), 'index.html')).href;
  const events = [];
  page.on('request', (request) => events.push(request.url()));
  page.on('pageerror', (error) => events.push(error.message));
  page.on('console', (message) => events.push(message.text()));
  await page.goto(address);
  const row = (codec) =>
    page.locator('#names tr', { has: page.getByRole('rowheader', { name: codec, exact: true }) });
  const cellsOf = (codec) => row(codec).locator('td').allTextContents();

  const rowsOf = (id) =>
    page
      .locator(`${id} tr`)
      .evaluateAll((rows) => rows.map((tr) => [...tr.cells].map((cell) => cell.textContent)));

  expect((await cellsOf('hybrid'))[0]).toMatch(/^alexandra-montgomery-0/);
  await page.fill('#list', ' ann@example.org\n\nalexandra.montgomery@research.example.org\n');
  expect(await rowsOf('#choices')).toEqual(
    expect.arrayContaining([
      ['hybrid', '2 of 2', '2 of 2', '2 of 2'],
      ['auto', '2 of 2', '2 of 2', '1 of 2'],
      ['readable', '1 of 2', '1 of 2', '1 of 2'],
      ['readable, else a hash', '2 of 2', '1 of 2', '1 of 2'],
    ]),
  );
  await page.fill('#list', 'zoë@example.com\nzoe@example.com\nalexandra.montgomery@research.example.org');
  await page.getByLabel('The codec to compare with').selectOption('readable');
  expect(await rowsOf('#list-names')).toEqual([
    ['zoë@example.com', expect.stringMatching(/^zo-8/), 'zoe'],
    ['zoe@example.com', 'zoe', 'zoe2'],
    ['alexandra.montgomery@research.example.org', 'too long', 'alexandra-montgomery-example'],
  ]);
  await page.getByLabel('Preset').selectOption('title');
  expect((await cellsOf('readable'))[0]).toBe('Straße%3A Live ❤️.mp3');
  expect(JSON.parse(await page.textContent('#config'))).toMatchObject({
    target: 'portable',
    unicode: 'keep',
  });

  await page.getByLabel('Preset').selectOption('');
  await page.getByLabel('String').fill('john.smith@example.org');
  expect(await cellsOf('auto')).toEqual(['john-smith--example-org', '', '23 / 32']);
  expect(
    await row('auto')
      .locator('progress')
      .evaluate((bar) => bar.position),
  ).toBe(23 / 32);
  expect(await cellsOf('base32')).toEqual(['too long', '', '36 / 32']);
  await page.getByLabel('domains').fill('example.org');
  expect(await cellsOf('auto')).toEqual(['john-smith', '', '10 / 32']);
  expect(await page.textContent('#decoded')).toBe('Decodes to john.smith@example.org');
  await page.getByLabel('domains').fill('@');
  expect(await page.textContent('#options-error')).toContain('without "@"');

  const markup = '<img src=x onerror=alert(1)>';
  await page.getByLabel('domains').fill('');
  await page.getByLabel('Target').selectOption('linux');
  await page.fill('#text', markup);
  await page.fill('#name', markup);
  await page.fill('#list', markup);
  expect((await cellsOf('auto'))[0]).toBe(markup);
  expect(await page.textContent('#decoded')).toBe(`Decodes to ${markup}`);
  expect(await page.locator('img').count()).toBe(0);

  await page.getByLabel('Target').selectOption('windows');
  await page.fill('#name', 'nul.txt');
  expect(await page.textContent('#problems')).toContain('illegal: The name has the stem "nul"');
  expect(events).toEqual([address]);
});
