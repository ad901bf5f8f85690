import { expect, test, vi } from 'vitest';
import { ChunkStore } from '../../src-main/chunk-store.ts';
import { receiveRequests } from '../../src-main/ipc.ts';
import { APP_URL } from '../../src-main/origin.ts';

function setUp(url = APP_URL) {
  const page = { mainFrame: { url } };
  const writeTheme = vi.fn(async () => 'done');
  const fromPage = { sender: page, senderFrame: page.mainFrame };
  return { receive: receiveRequests(page, { writeTheme }, new ChunkStore()), writeTheme, fromPage };
}

test('a request from the page reaches its handler, and a failure comes back as its message', async () => {
  const { receive, writeTheme, fromPage } = setUp();
  expect(await receive(fromPage, 'writeTheme', ['dark'])).toEqual({ value: 'done' });
  expect(writeTheme).toHaveBeenCalledWith('dark');
  writeTheme.mockRejectedValue(new Error('the disk is full'));
  expect(await receive(fromPage, 'writeTheme', ['dark'])).toEqual({ error: 'the disk is full' });
});

test.each([
  ['another window', APP_URL, { sender: {} }],
  ['a frame inside the page', APP_URL, { senderFrame: { url: APP_URL } }],
  ['a frame that is gone', APP_URL, { senderFrame: null }],
  ['a page at a similar address', 'taubound://app.invalid/', {}],
  ['a page from a file', 'file:///index.html', {}],
])('a request from %s is refused', async (_, url, origin) => {
  const { receive, writeTheme, fromPage } = setUp(url);
  const reply = await receive({ ...fromPage, ...origin }, 'writeTheme', ['dark']);
  expect(reply).toEqual({ error: 'Refused a request from outside the app' });
  expect(writeTheme).not.toHaveBeenCalled();
});

test.each([
  ['writeTheme', ['sepia']],
  ['writeTheme', ['dark', 'extra']],
  ['writeTheme', 'dark'],
  ['constructor', []],
  [undefined, []],
])('the request %s with %j is refused', async (name, args) => {
  const { receive, writeTheme, fromPage } = setUp();
  expect((await receive(fromPage, name, args)).error).toMatch(/^Refused/);
  expect(writeTheme).not.toHaveBeenCalled();
});
