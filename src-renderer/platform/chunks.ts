/** Files move in chunks of this size: to copy tens of megabytes at once would freeze the page. */
export const CHUNK_BYTES = 2 ** 20;

/** Stands in for a long file in a message, while its chunks cross one by one. */
export interface ChunkedFile {
  readonly transferId: string;
  readonly length: number;
}

export function isChunkedFile(value: unknown): value is ChunkedFile {
  return typeof value === 'object' && value !== null && 'transferId' in value;
}

export function isLongFile(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array && value.length > CHUNK_BYTES;
}

/** Copies, since a message takes along the whole buffer of a view. */
export function* chunksOf(bytes: Uint8Array): Generator<Uint8Array<ArrayBuffer>, void> {
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    yield new Uint8Array(bytes.subarray(offset, offset + CHUNK_BYTES));
  }
}

export async function joinChunks(
  length: number,
  chunkAt: (offset: number) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += CHUNK_BYTES) {
    bytes.set(await chunkAt(offset), offset);
  }
  return bytes;
}

/** Changes a file's contents, where a message has them: as the value itself, or as its `bytes`. */
export async function withContents<T>(
  value: T,
  change: (contents: unknown) => unknown,
): Promise<T> {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, 'bytes')) {
    return (await change(value)) as T;
  }
  return { ...value, bytes: await change((value as { bytes?: unknown }).bytes) };
}
