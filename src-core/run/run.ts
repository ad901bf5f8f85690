import type { CommonOptions } from '../options.ts';
import type { Problem } from '../problem/problem.ts';
import type { IntervalSpace } from '../space/interval/spectral-space.ts';
import { Resolver } from './resolver.ts';
import { prepare, type Setup } from './setup.ts';
import { ErrorAttribution } from './signed-errors.ts';

/** What the passes of one call share. Nothing outlives the call. */
export class Run {
  readonly setup: Setup;
  readonly resolver: Resolver;
  private lastAttribution?: ErrorAttribution;

  constructor(problem: Problem, options: CommonOptions) {
    this.setup = prepare(problem, options);
    this.resolver = new Resolver(this.setup);
  }

  attribution(space: IntervalSpace): ErrorAttribution {
    if (this.lastAttribution?.space !== space) {
      this.lastAttribution = new ErrorAttribution(this.setup, space);
    }
    return this.lastAttribution;
  }
}
