import type { CommandId } from './commands.ts';
import type { DocumentFile, HostRequests, Unsubscribe } from './contract.ts';

export const BRIDGE_NAME = 'tauboundBridge';
export const REQUEST_CHANNEL = 'taubound:request';
export const EVENT_CHANNEL = 'taubound:event';

export interface Requests extends HostRequests {
  /** The page's consent after a `close-request`. */
  closeWindow(): Promise<void>;
  /** The next chunk of a long file, on its way to or from the host. */
  putChunk(transferId: string, chunk: Uint8Array): Promise<void>;
  takeChunk(transferId: string): Promise<Uint8Array>;
}

export type RequestName = keyof Requests;

/** Failures travel as values, since Electron wraps a thrown message in words of its own. */
export type Reply = { readonly value: unknown } | { readonly error: string };

export type HostEvent =
  | { readonly type: 'command'; readonly command: CommandId }
  | { readonly type: 'open-document'; readonly file: DocumentFile }
  | { readonly type: 'close-request' };

/** All that the preload gives the page. */
export interface Bridge {
  request(name: RequestName, args: readonly unknown[]): Promise<Reply>;
  subscribe(listener: (event: HostEvent) => void): Unsubscribe;
}
