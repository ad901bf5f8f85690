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
  /** The unknown of a system that is on show, or blank for all of them. */
  unknown = $state('');
  /** What the maps of all unknowns show, and those of a rectangle. */
  maps = $state<'solution' | 'error'>('solution');
  /** Whether a rectangle's colours span all times, or the one on show. */
  colours = $state<'fixed' | 'own'>('fixed');
  /** Whether a rectangle's elements are drawn on it. */
  edges = $state(false);
  /** What a click on a heat map takes. */
  click = $state<'profile' | 'probe'>('profile');
  outputs = $state<'charts' | 'table'>('charts');
  eulerSolution = $state<'oneStep' | 'twoStep'>('oneStep');
  work = $state<'steps' | 'seconds'>('steps');
}
