import type { IpcMainInvokeEvent, WebContents } from 'electron';
import * as z from 'zod';
import {
  EVENT_CHANNEL,
  type HostEvent,
  type Reply,
  type RequestName,
  type Requests,
} from '../src-renderer/platform/bridge.ts';
import { COMMAND_IDS } from '../src-renderer/platform/commands.ts';
import { THEMES } from '../src-renderer/platform/contract.ts';
import type { ChunkStore } from './chunk-store.ts';
import { isAppUrl } from './origin.ts';

const none = z.tuple([]);
const text = z.string();
const bytes = z.instanceof(Uint8Array);

const ARGUMENTS: { [Name in RequestName]: z.ZodType<Parameters<Requests[Name]>> } = {
  openDocument: none,
  openMesh: none,
  openTable: none,
  saveSession: z.tuple([z.object({ bytes, suggestedName: text, id: text.optional() })]),
  exportFile: z.tuple([text, z.union([text, bytes])]),
  recentFiles: none,
  openRecent: z.tuple([text]),
  launchFile: none,
  setWindowState: z.tuple([
    z.object({ name: text, dirty: z.boolean(), disabled: z.array(z.enum(COMMAND_IDS)).optional() }),
  ]),
  confirmUnsaved: z.tuple([text]),
  closeWindow: none,
  putChunk: z.tuple([text, bytes]),
  takeChunk: z.tuple([text]),
  readDraft: none,
  writeDraft: z.tuple([bytes]),
  clearDraft: none,
  readTheme: none,
  writeTheme: z.tuple([z.enum(THEMES)]),
  readClipboard: none,
  writeClipboard: z.tuple([text]),
};

type Receiver = (event: IpcMainInvokeEvent, name: unknown, args: unknown) => Promise<Reply>;

/** The only way into the main process: it checks who asks, and what, before a handler runs. */
export function receiveRequests(
  page: WebContents,
  handlers: Requests,
  chunkStore: ChunkStore,
): Receiver {
  return async (event, name, args) => {
    if (!isFromPage(event, page)) return { error: 'Refused a request from outside the app' };
    if (!isRequestName(name)) return { error: 'Refused an unknown request' };
    try {
      const whole =
        Array.isArray(args) && (await Promise.all(args.map((arg) => chunkStore.join(arg))));
      const parsed = ARGUMENTS[name].safeParse(whole);
      if (!parsed.success) return { error: `Refused a malformed ${name} request` };
      const handler = handlers[name] as (...args: unknown[]) => Promise<unknown>;
      return { value: await chunkStore.split(await handler(...parsed.data)) };
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  };
}

export function sendEvent(page: WebContents, event: HostEvent): void {
  if (!page.isDestroyed()) page.send(EVENT_CHANNEL, event);
}

function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, page: WebContents): boolean {
  return sender === page && senderFrame === page.mainFrame && isAppUrl(senderFrame.url);
}

function isRequestName(name: unknown): name is RequestName {
  return typeof name === 'string' && Object.hasOwn(ARGUMENTS, name);
}
