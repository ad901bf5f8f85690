import { transferable, transferableCopy } from '../worker/transfer.ts';
import type { Services } from './app.ts';
import type { Files } from './files.ts';
import { draftOf } from './session.ts';

/** A draft is written once the work has been still for this long. */
const QUIET_MILLISECONDS = 400;

/** Loads the work that a crash left behind, and says whether there was any. */
export async function recover(app: Services, files: Files): Promise<boolean> {
  const draft = await app.platform.readDraft();
  const opened = draft && (await app.fileWorker.readDocument(transferable(draft)));
  if (opened?.kind !== 'session') return false;
  files.show(opened.session);
  app.document.markSaved(undefined);
  app.notices.tell('Recovered the work that was unsaved when the app last closed.');
  return true;
}

/** Keeps a draft for as long as there is unsaved work. Call it within a component. */
export function keepDraft(app: Services): void {
  const { document, workbench, pins, fileWorker, platform, notices } = app;
  const dirty = $derived(document.dirty);
  // Passes come too fast to be stored, and must not put off the draft of an edit.
  const finished = $derived(workbench.run?.result.status === 'running' ? null : workbench.run);
  const parts = $derived([workbench.problem, workbench.form, pins.all, finished]);

  // A long draft takes a while to write, and must not land after a later call has cleared it.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = (action: () => Promise<void>): void => {
    queue = queue.then(() => notices.attempt(action));
  };

  $effect(() => {
    if (!dirty) return inTurn(() => platform.clearDraft());
    void parts;
    let outdated = false;
    const write = async (): Promise<void> => {
      if (outdated) return;
      const bytes = await fileWorker.writeSession(
        await transferableCopy(draftOf(document.session)),
      );
      if (!outdated) await platform.writeDraft(bytes);
    };
    const timer = setTimeout(() => inTurn(write), QUIET_MILLISECONDS);
    return () => {
      outdated = true;
      clearTimeout(timer);
    };
  });
}
