import type { Spacing } from '../../src-core/options.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import { readStepList } from '../views/study/steps.ts';
import { whyNoTheorems } from '../views/theorems.ts';
import type { TaskName, TaskOptions } from '../worker/tasks.ts';
import { Analysis, type AnalysisRequest } from './analysis.svelte.ts';
import type { Jobs } from './jobs.svelte.ts';
import { fingerprint, reachedPart, withoutTolerances, withReplacement } from './run.ts';
import type { Workbench } from './workbench.svelte.ts';

/** The numbers of steps that the studies start with. On a rectangle each step costs far more. */
const FIRST_STEPS = {
  interval: { coarsest: 64, study: 1024, remark5: 16_384 },
  rectangle: { coarsest: 4, study: 64, remark5: 256 },
};

/** What the views compute besides the run. */
export class Analyses {
  /** These two may be set until the problem changes its shape. */
  studyText: string;
  remark5Finest: number;
  readonly remark5Choices: number[];
  readonly studySteps: ReturnType<typeof readStepList>;
  studySpacing = $state<Spacing>('paired');

  readonly comparison: Analysis<'comparison'>;
  readonly timing: Analysis<'timing'>;
  readonly precision: Analysis<'precision'>;
  readonly remark5: Analysis<'study'>;
  readonly study: Analysis<'study'>;

  constructor(
    private readonly workbench: Workbench,
    jobs: Jobs,
  ) {
    const first = $derived(FIRST_STEPS[workbench.isRectangle ? 'rectangle' : 'interval']);
    this.studyText = $derived(doublings(first.coarsest, first.study).join(', '));
    this.studySteps = $derived(readStepList(this.studyText));
    this.remark5Finest = $derived(first.remark5);
    this.remark5Choices = $derived([1 / 16, 1 / 4, 1, 4].map((factor) => factor * first.remark5));

    this.comparison = new Analysis(
      jobs,
      () => this.#comparisonRequest(),
      ({ replacement }) => {
        const { run } = workbench;
        if (replacement && run && !run.compared)
          workbench.updateRun(withReplacement(run, replacement));
      },
    );

    this.timing = new Analysis(jobs, () => {
      const [{ run }, comparison] = [workbench, this.comparison.fresh];
      if (!run || !comparison) return undefined;
      const { mesh } = run.result;
      const options = {
        ...withoutTolerances(run.settings),
        mesh,
        uniformSteps: comparison.uniform.steps,
      };
      const problem = withoutOutputs(reachedPart(run));
      return { task: 'timing', label: 'Timing the meshes', problem, options, key: comparison };
    });

    this.precision = new Analysis(jobs, () => {
      const { tolerance, rtol, throughout, settle, bound, degree, quadrature } = workbench.settings;
      const options = { tolerance, rtol, throughout, settle, degree, quadrature };
      // Remark 5 serves only one of the methods.
      const common = bound === 'remark5' ? undefined : bound;
      const { run, stale } = workbench;
      const problem = run?.result.breakdown && !stale ? reachedPart(run) : workbench.problem;
      return this.#request(
        'precision',
        'Trying every method',
        { ...options, bound: common },
        problem,
      );
    });

    this.remark5 = new Analysis(jobs, () => {
      if (whyNoTheorems(workbench.normalForm)) return undefined;
      const { degree, quadrature } = workbench.settings;
      return this.#request('study', 'Refining for Remark 5', {
        ...{ method: 'euler', bound: 'remark5', spacing: 'uniform', degree, quadrature },
        times: [],
        steps: doublings(first.coarsest, this.remark5Finest),
      });
    });

    this.study = new Analysis(jobs, () => {
      if (!Array.isArray(this.studySteps)) return undefined;
      const { method, bound, degree, quadrature, stages, splitStep } = workbench.settings;
      const { throughout, settle } = workbench.settings;
      return this.#request('study', 'Running the study', {
        ...{ method, bound, degree, quadrature, stages, splitStep, throughout, settle },
        steps: this.studySteps,
        spacing: this.studySpacing,
      });
    });
  }

  clear(): void {
    for (const analysis of [
      this.comparison,
      this.timing,
      this.precision,
      this.remark5,
      this.study,
    ]) {
      analysis.clear();
    }
  }

  #request<Name extends TaskName>(
    task: Name,
    label: string,
    options: TaskOptions<Name>,
    file = this.workbench.problem,
  ): AnalysisRequest<Name> | undefined {
    if (this.workbench.errors.length > 0) return undefined;
    const problem = withoutOutputs(file);
    return { task, label, problem, options, key: fingerprint(problem, options) };
  }

  /** Uniform steps must meet the tolerance that the run met, or else the bound that it has. */
  #comparisonRequest(): AnalysisRequest<'comparison'> | undefined {
    if (!this.workbench.run) return undefined;
    const { settings, result, frames, start } = this.workbench.run;
    const tolerance = (result.status === 'reached' && result.tolerance) || result.bound.upper;
    if (result.status === 'running' || !(tolerance > 0 && tolerance < Infinity)) return undefined;
    // A run of an earlier release is shown as it was stored.
    const adaptation =
      result.status === 'reached' && result.history ? { ...settings, mesh: start } : undefined;
    // No one number stands for the tolerances of several unknowns.
    const target =
      result.status === 'reached' && result.unknowns ? {} : { tolerance, rtol: undefined };
    const options = { ...settings, ...target, steps: result.steps, adaptation };
    // The first frame stays the same if uniform steps replace the result.
    return {
      task: 'comparison',
      label: 'Comparing with uniform',
      problem: reachedPart(this.workbench.run),
      options,
      key: frames[0],
    };
  }
}

/** For a task that shows no outputs, and need not spend time on them. */
function withoutOutputs(problem: ProblemFile): ProblemFile {
  return { ...problem, outputs: undefined };
}

function doublings(first: number, last: number): number[] {
  return Array.from({ length: Math.log2(last / first) + 1 }, (_, k) => first * 2 ** k);
}
