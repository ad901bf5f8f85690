import { randomUUID } from 'node:crypto';
import { checkFileSize } from '../src-core/exchange/file-size.ts';
import {
  isLongFile,
  isChunkedFile,
  chunksOf,
  withContents,
} from '../src-renderer/platform/chunks.ts';

/** Holds the chunks of long files on their way to and from the page. */
export class ChunkStore {
  private readonly transfers = new Map<string, Uint8Array[]>();

  async putChunk(transferId: string, chunk: Uint8Array): Promise<void> {
    const chunks = [...(this.transfers.get(transferId) ?? []), chunk];
    // A file that is refused leaves nothing behind.
    this.transfers.delete(transferId);
    checkFileSize(
      chunks.reduce((sum, { length }) => sum + length, 0),
      'file',
    );
    this.transfers.set(transferId, chunks);
  }

  async takeChunk(transferId: string): Promise<Uint8Array> {
    const [chunk, ...rest] = this.remove(transferId);
    if (rest.length > 0) this.transfers.set(transferId, rest);
    return chunk;
  }

  /** Replaces a long file by a reference to its chunks, for the page to fetch. */
  split<T>(value: T): Promise<T> {
    return withContents(value, (contents) => {
      if (!isLongFile(contents)) return contents;
      const transferId = randomUUID();
      this.transfers.set(transferId, [...chunksOf(contents)]);
      return { transferId, length: contents.length };
    });
  }

  /** Puts the file that the page has sent in place of the reference to it. */
  join<T>(value: T): Promise<T> {
    return withContents(value, (contents) => {
      if (!isChunkedFile(contents)) return contents;
      const bytes = Buffer.concat(this.remove(contents.transferId));
      if (bytes.length !== contents.length) throw new Error('Refused an incomplete file');
      return bytes;
    });
  }

  private remove(transferId: string): Uint8Array[] {
    const chunks = this.transfers.get(transferId);
    if (!chunks) throw new Error('Refused an unknown transfer');
    this.transfers.delete(transferId);
    return chunks;
  }
}
