import type { Session } from '../../src-core/exchange/index.ts';
import type { DocumentRef } from '../platform/platform.ts';
import type { Packed } from '../worker/packed.ts';
import type { Pins } from './pins.svelte.ts';
import { givenMesh } from './run.ts';
import { editableInputs, restoredRun, sessionOf } from './session.ts';
import type { SettingsForm } from './settings-form.ts';
import type { Workbench } from './workbench.svelte.ts';

/** The parts of the work that cannot be computed again. Each is replaced when it is edited. */
type Revision = readonly unknown[];

/** The work as one document: its name, its file, and whether it differs from that file. */
export class OpenDocument {
  #file = $state.raw<DocumentRef>();
  #saved = $state.raw<Revision>();

  constructor(
    private readonly workbench: Workbench,
    private readonly pins: Pins,
  ) {
    this.#saved = this.revision;
  }

  get file(): DocumentRef | undefined {
    return this.#file;
  }

  get name(): string {
    return this.#file?.name ?? (this.workbench.problem.name?.trim() || 'Untitled');
  }

  get revision(): Revision {
    const { form, problem, run } = this.workbench;
    return [form, problem, givenMesh(run), this.pins.all];
  }

  /** Trying another method on an example, which has no file, is not work worth a prompt. */
  get dirty(): boolean {
    const first = this.#file ? 0 : 1;
    return this.revision.some((part, k) => k >= first && part !== this.#saved?.[k]);
  }

  get session(): Packed<Session> {
    return sessionOf(this.workbench, this.workbench.run, this.pins.all);
  }

  load(session: Packed<Session>, file?: DocumentRef, form?: SettingsForm): void {
    const latest = session.runs.findLast(({ pinned }) => !pinned);
    this.workbench.load(editableInputs(session), latest && restoredRun(latest), form);
    this.pins.clear();
    for (const run of session.runs) {
      if (run !== latest) this.pins.add(restoredRun(run), run.name);
    }
    this.markSaved(this.revision, file);
  }

  markSaved(revision: Revision | undefined, file?: DocumentRef): void {
    this.#saved = revision;
    this.#file = file && { id: file.id, name: file.name };
  }
}
