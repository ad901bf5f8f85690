import { existsSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { MAX_FILE_BYTES } from '../../src-core/exchange/file-size.ts';
import { Documents } from '../../src-main/documents.ts';
import { ProfileFile } from '../../src-main/files/profile-file.ts';
import { Settings } from '../../src-main/settings.ts';
import { MAX_RECENT_FILES } from '../../src-renderer/platform/file-rules.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const session = { bytes: Buffer.from('session'), suggestedName: 'wall.json' };

async function setUp(folder = scratchFolder()) {
  const dialogs = {
    askOpenPath: vi.fn(),
    askSavePath: vi.fn(async (suggested) => suggested),
    confirmReplace: vi.fn(async () => false),
  };
  const settings = await Settings.load(new ProfileFile(join(folder, 'settings.json')));
  const create = (name) => {
    writeFileSync(join(folder, name), 'original');
    return join(folder, name);
  };
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return { documents: new Documents(dialogs, settings, folder), dialogs, folder, create, read };
}

test('an opened session is saved in place without a request', async () => {
  const { documents, dialogs, create, read } = await setUp();
  const { id } = await documents.open(create('Wall.TAUBOUND'));
  expect(await documents.saveSession({ ...session, id })).toEqual({ id, name: 'Wall.TAUBOUND' });
  expect(read('Wall.TAUBOUND')).toBe('session');
  expect(dialogs.askSavePath).not.toHaveBeenCalled();
});

test('a problem file is never replaced by a session, even if picked in the dialog', async () => {
  const { documents, dialogs, create, read } = await setUp();
  const problem = create('wall.json');
  const { id } = await documents.open(problem);
  dialogs.askSavePath.mockResolvedValue(problem);
  await documents.saveSession({ ...session, id });
  expect([read('wall.json'), read('wall.taubound')]).toEqual(['original', 'session']);
});

test('a problem comes with the rows of its tables, and with no path for one that is missing', async () => {
  const { documents, folder } = await setUp();
  const tables = { air: 'air.csv', sun: 'sun.csv' };
  writeFileSync(join(folder, 'air.csv'), 't,T\n0,20\n1,90\n');
  writeFileSync(join(folder, 'a.json'), JSON.stringify({ domain: [0, 1], finalTime: 1, tables }));
  const { bytes, faults } = await documents.open(join(folder, 'a.json'));
  const { air, sun } = JSON.parse(new TextDecoder().decode(bytes)).tables;
  expect([air.flat(), sun]).toEqual([[0, 20, 1, 90], 'sun.csv']);
  expect(faults).toEqual(['tables.sun: sun.csv: there is no such file beside the problem']);
});

test('adding the ending replaces no file without consent', async () => {
  const { documents, dialogs, folder, create, read } = await setUp();
  create('wall.taubound');
  dialogs.askSavePath.mockResolvedValue(join(folder, 'wall'));
  expect(await documents.saveSession(session)).toBeNull();
  expect(read('wall.taubound')).toBe('original');
});

test('a path in place of an id is neither read nor written', async () => {
  const { documents, dialogs, create, read } = await setUp();
  const path = create('other.taubound');
  dialogs.askSavePath.mockResolvedValue(null);
  expect(await documents.saveSession({ ...session, id: path })).toBeNull();
  await expect(documents.openRecent(path)).rejects.toThrow('recent');
  expect(read('other.taubound')).toBe('original');
});

test('a suggested name cannot move the dialog to another folder', async () => {
  const { documents, folder } = await setUp();
  const name = await documents.export('../a/b.csv', 't');
  expect(existsSync(join(folder, name))).toBe(true);
});

test('failures name the file and the cause', async () => {
  const { documents, dialogs, folder, create } = await setUp();
  truncateSync(create('film.json'), MAX_FILE_BYTES + 1);
  await expect(documents.open(join(folder, 'film.json'))).rejects.toThrow(/^film.json: .*500 MB/);
  await expect(documents.open(folder)).rejects.toThrow('not a file');
  dialogs.askSavePath.mockResolvedValue(join(folder, 'gone', 'a.taubound'));
  await expect(documents.saveSession(session)).rejects.toThrow(
    'a.taubound: not saved, because there is no such file or folder',
  );
});

test('recent files outlast a run, newest first, and one that has vanished is dropped', async () => {
  const { documents, folder, create } = await setUp();
  for (const n of [...Array(MAX_RECENT_FILES + 2).keys(), 5])
    await documents.open(create(`${n}.json`));

  const later = (await setUp(folder)).documents;
  const names = () => later.recent().map(({ name }) => parseInt(name));
  expect(names()).toEqual([5, 11, 10, 9, 8, 7, 6, 4, 3, 2]);
  rmSync(join(folder, '5.json'));
  await expect(later.openRecent(later.recent()[0].id)).rejects.toThrow('5.json: there is no such');
  expect(names()).not.toContain(5);
});
