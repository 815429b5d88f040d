// The manual's steps for moving to another store: no writer that was forgotten can go on with the old one.
import { renameSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { query, usePlaces } from '../ledger/places.js';
import { namecodec } from '../support/programs.js';

const { newPlace } = usePlaces();

async function expectClosed(place, running) {
  await expect(running.encode('bob@example.com')).rejects.toMatchObject({ name: 'NameError' });
  expect(await namecodec(['encode', '--ledger', place, 'bob@example.com'])).toMatchObject({
    status: 2,
    stdout: '',
  });
}

it('from a folder, which is renamed and leaves a file in its place', async (context) => {
  const place = await newPlace(context, 'folder');
  const running = await initLedger(place, { plain: true });
  await running.encode('ann@example.com');
  renameSync(place, `${place}.old`);
  writeFileSync(place, '');
  await expectClosed(place, running);
  const moved = await importLedger(
    await newPlace(context, 'postgres'),
    (await openLedger(`${place}.old`)).export(),
  );
  expect(await moved.encodeAll(['ann@example.com', 'ann@example.org'])).toEqual(['ann', 'ann2']);
});

it('from PostgreSQL, whose tables go to another schema', async (context) => {
  const place = await newPlace(context, 'postgres');
  const running = await initLedger(place, { plain: true });
  await running.encode('ann@example.com');
  await query(
    place,
    'CREATE SCHEMA old; ALTER TABLE namecodec_settings SET SCHEMA old; ALTER TABLE namecodec_names SET SCHEMA old',
  );
  await expectClosed(place, running);
  const old = await openLedger(place.replace(/ledger_\d+$/, 'old'));
  const moved = await importLedger(await newPlace(context, 'folder'), old.export());
  expect(await moved.encodeAll(['ann@example.com', 'ann@example.org'])).toEqual(['ann', 'ann2']);
});
