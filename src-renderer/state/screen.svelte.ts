import type { CommandId } from '../platform/platform.ts';

type ViewOf<Id> = Id extends `view-${infer View}` ? View : never;
export type ViewId = ViewOf<CommandId>;

/** What is open, and the choices within the views, which outlast a change of view. */
export class ScreenState {
  view = $state<ViewId>('mesh');
  dialog = $state<'gallery' | 'export'>();
  /** Whether the normal form is shown below a typed equation. */
  normalForm = $state(false);
  estimator = $state<'weighted' | 'unweighted' | 'signed'>('weighted');
  solution = $state<'history' | 'final'>('history');
  /** What a click on a heat map takes. */
  click = $state<'profile' | 'probe'>('profile');
  outputs = $state<'charts' | 'table'>('charts');
  eulerSolution = $state<'oneStep' | 'twoStep'>('oneStep');
  work = $state<'steps' | 'seconds'>('steps');
}
