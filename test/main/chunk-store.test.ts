import { randomBytes } from 'node:crypto';
import { serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../src-core/exchange/file-size.ts';
import { ChunkStore } from '../../src-main/chunk-store.ts';
import { receiveRequests } from '../../src-main/ipc.ts';
import { APP_URL } from '../../src-main/origin.ts';
import { BridgeClient } from '../../src-renderer/platform/bridge-client.ts';
import { CHUNK_BYTES } from '../../src-renderer/platform/chunks.ts';

/** A page and a main process that hands back what it is asked to save. */
function connect() {
  const page = { mainFrame: { url: APP_URL } };
  const chunkStore = new ChunkStore();
  const handlers = {
    putChunk: (transferId, chunk) => chunkStore.putChunk(transferId, chunk),
    takeChunk: (transferId) => chunkStore.takeChunk(transferId),
    saveSession: async ({ bytes }) => ({ name: 'echo', bytes }),
  };
  const receive = receiveRequests(page, handlers, chunkStore);
  const sizes = [];
  const request = async (name, args) => {
    const reply = await receive({ sender: page, senderFrame: page.mainFrame }, name, args);
    sizes.push(serialize(args).length, serialize(reply).length);
    return reply;
  };
  return { client: new BridgeClient({ request }), request, sizes };
}

test.each([0, CHUNK_BYTES, CHUNK_BYTES + 1, 3 * CHUNK_BYTES])(
  'a file of %i bytes crosses both ways unchanged, and no message is much longer than a chunk',
  async (length) => {
    const { client, sizes } = connect();
    const bytes = randomBytes(length);
    const echo = await client.request('saveSession', [{ bytes, suggestedName: 'a' }]);
    expect(echo.name).toBe('echo');
    expect(bytes.equals(echo.bytes)).toBe(true);
    expect(Math.max(...sizes)).toBeLessThan(CHUNK_BYTES + 1000);
  },
);

test('a file past the size limit is refused', async () => {
  const chunkStore = new ChunkStore();
  const chunk = new Uint8Array(CHUNK_BYTES);
  for (let k = 1; k <= MAX_FILE_BYTES / CHUNK_BYTES; k++) await chunkStore.putChunk('p', chunk);
  await expect(chunkStore.putChunk('p', chunk)).rejects.toThrow(/limit/);
});

test('a file with a chunk missing is not saved', async () => {
  const { request } = connect();
  await request('putChunk', ['p', new Uint8Array(5)]);
  const save = () =>
    request('saveSession', [{ bytes: { transferId: 'p', length: 9 }, suggestedName: 'a' }]);
  expect(await save()).toEqual({ error: 'Refused an incomplete file' });
  expect(await save()).toEqual({ error: 'Refused an unknown transfer' });
});
