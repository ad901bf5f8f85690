import { nextTask } from '../../next-task.ts';
import { joinChunks, CHUNK_BYTES, chunksOf } from '../chunks.ts';

/** Unlike bytes, a blob can be stored and downloaded without another copy on the page's thread. */
export async function toBlob(bytes: Uint8Array): Promise<Blob> {
  const parts: Blob[] = [];
  for (const chunk of chunksOf(bytes)) {
    parts.push(new Blob([chunk]));
    await nextTask();
  }
  return new Blob(parts);
}

export function fromBlob(blob: Blob): Promise<Uint8Array> {
  return joinChunks(blob.size, async (offset) => {
    return new Uint8Array(await blob.slice(offset, offset + CHUNK_BYTES).arrayBuffer());
  });
}
