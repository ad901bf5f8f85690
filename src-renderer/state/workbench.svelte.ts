import type { InputError } from '../../src-core/input-error.ts';
import { problemErrors } from '../../src-core/problem/build.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import { UndoHistory } from './history.svelte.ts';
import { givenMesh, matches, type Inputs, type Run } from './run.ts';
import { FIRST_SETTINGS, formOf, readForm, type SettingsForm } from './settings-form.ts';

export const BLANK_PROBLEM: ProblemFile = { domain: [0, 1], finalTime: 1 };

interface Work {
  problem: ProblemFile;
  form: SettingsForm;
  run?: Run;
}

/** The problem, the settings and the run in hand. Undo brings back all three together. */
export class Workbench {
  readonly history = new UndoHistory<Work>({
    problem: BLANK_PROBLEM,
    form: formOf(FIRST_SETTINGS),
  });
  readonly problem = $derived(this.history.present.problem);
  readonly form = $derived(this.history.present.form);
  readonly run = $derived(this.history.present.run);

  readonly #reading = $derived(readForm(this.form));
  readonly problemErrors = $derived(problemErrors(this.problem));
  readonly settings = $derived(this.#reading.settings);
  readonly errors = $derived([...this.problemErrors, ...this.#reading.errors]);

  /** Whether the run belongs to a problem or to settings that have since been edited. */
  readonly stale = $derived(
    this.run !== undefined && (this.errors.length > 0 || !matches(this.run, this)),
  );

  errorIn(field: string): InputError | undefined {
    return this.errors.find((error) => error.field === field);
  }

  /** @throws InputError, for the first field at fault. */
  checkedInputs(): Inputs {
    if (this.errors.length > 0) throw this.errors[0];
    return { problem: this.problem, settings: this.settings };
  }

  /** `change` is given a copy of the problem to alter. */
  editProblem(field: string, change: (problem: ProblemFile) => void): void {
    const problem = structuredClone(this.problem);
    change(problem);
    this.history.record({ ...this.history.present, problem }, field);
  }

  editSettings(change: Partial<SettingsForm>): void {
    const form = { ...this.form, ...change };
    if (form.bound === 'remark5' && form.method !== 'euler') form.bound = 'certified';
    // Only the certificate bounds the error before T, so the later of the two choices wins.
    if (change.throughout) form.bound = 'certified';
    if (form.bound !== 'certified') form.throughout = false;
    this.history.record({ ...this.history.present, form }, Object.keys(change).join());
  }

  /** A new run is a step to undo only if it brings or replaces a mesh of the user's own. */
  beginRun(run: Run): void {
    if (givenMesh(run) || givenMesh(this.run))
      this.history.record({ ...this.history.present, run });
    else this.updateRun(run);
  }

  updateRun(run: Run): void {
    this.history.present = { ...this.history.present, run };
  }

  /** Goes back to an earlier run, with its problem and settings. */
  restore(run: Run): void {
    this.history.record({ problem: run.problem, form: formOf(run.settings), run });
  }

  load({ problem, settings }: Inputs, run?: Run): void {
    this.history.restart({ problem, form: formOf(settings), run });
  }
}
