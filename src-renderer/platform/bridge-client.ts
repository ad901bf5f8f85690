import type { Bridge, RequestName } from './bridge.ts';
import { isLongFile, isChunkedFile, joinChunks, chunksOf, withContents } from './chunks.ts';

/** The page's end of the bridge. It turns failures back into errors, and moves long files. */
export class BridgeClient {
  constructor(private readonly bridge: Bridge) {}

  async request(name: RequestName, args: readonly unknown[]): Promise<unknown> {
    const sending = args.map((arg) => withContents(arg, (contents) => this.send(contents)));
    return this.collect(await this.ask(name, await Promise.all(sending)));
  }

  /** Fetches the file that a reply or an event only names. */
  collect<T>(value: T): Promise<T> {
    return withContents(value, (contents) => {
      if (!isChunkedFile(contents)) return contents;
      const { length, transferId } = contents;
      return joinChunks(length, () => this.ask('takeChunk', [transferId]) as Promise<Uint8Array>);
    });
  }

  private async send(contents: unknown): Promise<unknown> {
    if (!isLongFile(contents)) return contents;
    const transferId = crypto.randomUUID();
    for (const chunk of chunksOf(contents)) await this.ask('putChunk', [transferId, chunk]);
    return { transferId, length: contents.length };
  }

  private async ask(name: RequestName, args: readonly unknown[]): Promise<unknown> {
    const reply = await this.bridge.request(name, args);
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  }
}
