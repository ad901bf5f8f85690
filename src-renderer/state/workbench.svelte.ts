import { InputError } from '../../src-core/input-error.ts';
import { toEquationForm } from '../../src-core/problem/convert.ts';
import { equationNames, unknownNames } from '../../src-core/problem/draft.ts';
import { equationsOf, type ProblemFile } from '../../src-core/problem/file.ts';
import { checkProblemFile } from '../../src-core/problem/format.ts';
import { FormSwitch } from '../editor/form-switch.ts';
import { isTyped, placeFaults } from '../editor/layout.ts';
import { isRectangle, ShapeEdits } from '../editor/shape.ts';
import { slotsOf } from '../editor/slots.ts';
import { draftUnknowns } from '../editor/unknowns.ts';
import { notationOf } from '../notation.ts';
import { UndoHistory } from './history.svelte.ts';
import { hasDearSteps, readingOf, type Reading } from './reading.ts';
import { givenMesh, matches, type Inputs, type Run } from './run.ts';
import { formOf, readForm, suitedForm, type SettingsForm } from './settings-form.ts';

export const BLANK_PROBLEM: ProblemFile = { equation: '', domain: [0, 1], finalTime: 1 };

const NO_EQUATION = new InputError('equation', 'is blank; type one, such as u_t = k*u_xx');

interface Work {
  problem: ProblemFile;
  form: SettingsForm;
  run?: Run;
}

/** The problem, the settings and the run in hand. Undo brings back all three together. */
export class Workbench {
  readonly history = new UndoHistory<Work>({
    problem: BLANK_PROBLEM,
    form: suitedForm(false),
  });
  /** Counts the documents that have been loaded. */
  loads = $state(0);
  readonly problem = $derived(this.history.present.problem);
  readonly form = $derived(this.history.present.form);
  readonly isRectangle = $derived(isRectangle(this.problem));
  readonly run = $derived(this.history.present.run);

  /** Nothing else can be judged until there is an equation, and its absence is not marked. */
  readonly #isBlank = $derived(isTyped(this.problem) && equationsOf(this.problem).length === 0);
  readonly #reading: Reading = $derived(this.#isBlank ? { errors: [] } : readingOf(this.problem));
  readonly normalForm = $derived(this.#reading.problem);
  readonly problemErrors = $derived(this.#reading.errors);
  readonly unknowns = $derived(draftUnknowns(this.problem));
  readonly slots = $derived(slotsOf(this.problem, this.unknowns));
  readonly #faults = $derived(placeFaults(this.problem, this.problemErrors, this.slots));
  readonly undefinedNames = $derived(this.normalForm ? [] : unknownNames(this.problem));
  readonly notation = $derived(
    notationOf(
      this.normalForm?.names ?? equationNames(this.problem),
      this.unknowns.map(({ name }) => name),
    ),
  );
  readonly #formSwitch = new FormSwitch();
  /** It remembers what was set aside from one document. */
  shapeEdits = new ShapeEdits();

  readonly #settingsReading = $derived(readForm(this.form));
  readonly settings = $derived(this.#settingsReading.settings);
  readonly settingErrors = $derived(this.#settingsReading.errors);

  /** All that stands in the way of a run. */
  readonly errors = $derived([
    ...(this.#isBlank ? [NO_EQUATION] : this.problemErrors),
    ...this.settingErrors,
  ]);

  /** Whether the run belongs to a problem or to settings that have since been edited. */
  readonly stale = $derived(
    this.run !== undefined && (this.errors.length > 0 || !matches(this.run, this)),
  );

  faultsAt(path: string): InputError[] {
    return this.#faults.get(path) ?? [];
  }

  /** @throws InputError, for the first field at fault. */
  checkedInputs(): Inputs {
    if (this.errors.length > 0) throw this.errors[0];
    return { problem: this.problem, settings: this.settings };
  }

  /**
   * `change` is given a copy of the problem to alter. The tables are shared between copies, however
   * long they are, so it must replace them and not alter them. Edits of one `field` in quick
   * succession are undone together, unless it is blank.
   */
  editProblem(field: string, change: (problem: ProblemFile) => void, from = this.problem): void {
    const { tables, ...others } = from;
    const problem = { ...structuredClone(others), ...(tables && { tables }) };
    change(problem);
    const isReshaped = isRectangle(problem) !== isRectangle(this.problem);
    const form = isReshaped ? suitedForm(hasDearSteps(problem), this.form) : this.form;
    this.history.record({ ...this.history.present, problem, form }, field);
  }

  /** @throws InputError if the name is taken, or cannot be one. */
  addParameter(name: string): void {
    this.editProblem('', (problem) => {
      if (Object.hasOwn(problem.parameters ?? {}, name)) {
        throw new InputError('parameters', `there is one called ${name} already`);
      }
      problem.parameters = { ...problem.parameters, [name]: 1 };
      checkProblemFile(problem);
    });
  }

  /** From the typed form to the keyed, or back. */
  switchForm(): void {
    this.history.record({ ...this.history.present, problem: this.#formSwitch.other(this.problem) });
  }

  /** From an interval to a rectangle, which must be typed, or back. */
  switchShape(): void {
    const { problem, shapeEdits } = this;
    if (this.isRectangle) return this.editProblem('', (file) => shapeEdits.toInterval(file));
    const typed = isTyped(problem) ? problem : toEquationForm(problem);
    this.editProblem('', (file) => shapeEdits.toRectangle(file), typed);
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

  load({ problem, settings }: Inputs, run?: Run, form = formOf(settings)): void {
    this.loads++;
    this.shapeEdits = new ShapeEdits();
    this.history.restart({ problem, form, run });
  }
}
