<script lang="ts">
  import type { Component } from 'svelte';
  import { COMMANDS } from '../platform/platform.ts';
  import { useApp } from '../state/context.ts';
  import type { ViewId } from '../state/screen.svelte.ts';
  import BoundsView from '../views/bounds/BoundsView.svelte';
  import CompareView from '../views/compare/CompareView.svelte';
  import EstimatorView from '../views/estimator/EstimatorView.svelte';
  import MeshView from '../views/mesh/MeshView.svelte';
  import OutputsView from '../views/outputs/OutputsView.svelte';
  import Remark5View from '../views/remark5/Remark5View.svelte';
  import SolutionView from '../views/solution/SolutionView.svelte';
  import StudyView from '../views/study/StudyView.svelte';
  import Activity from './Activity.svelte';
  import TimeBar from './TimeBar.svelte';

  /** `timed` views show a pass of the run along the time axis; the others stand apart from it. */
  const VIEWS: Record<ViewId, { View: Component; timed: boolean }> = {
    mesh: { View: MeshView, timed: true },
    estimator: { View: EstimatorView, timed: true },
    bounds: { View: BoundsView, timed: true },
    remark5: { View: Remark5View, timed: false },
    solution: { View: SolutionView, timed: true },
    compare: { View: CompareView, timed: true },
    study: { View: StudyView, timed: false },
    outputs: { View: OutputsView, timed: true },
  };
  const ids = Object.keys(VIEWS) as ViewId[];
  const { platform, replay, screen } = useApp();
  const { View, timed } = $derived(VIEWS[screen.view]);
  /** The maps of a rectangle have a time slider of their own. */
  const hasPlayer = $derived(
    screen.view === 'solution' && replay.isLatest && replay.problem?.rectangle !== undefined,
  );

  function onkeydown({ key }: KeyboardEvent): void {
    const at = ids.indexOf(screen.view);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % ids.length, Home: 0, End: -1 }[key];
    if (to === undefined) return;
    screen.view = ids.at(to) ?? screen.view;
    document.getElementById(`tab-${screen.view}`)?.focus();
  }
</script>

<div class="row strip">
  <div role="tablist" aria-label="Views">
    {#each ids as id (id)}
      <button
        id="tab-{id}"
        role="tab"
        class="quiet"
        title={platform.shortcutLabel(`view-${id}`)}
        aria-selected={screen.view === id}
        aria-controls="view"
        tabindex={screen.view === id ? 0 : -1}
        onclick={() => (screen.view = id)}
        {onkeydown}
      >
        {COMMANDS[`view-${id}`].label}
      </button>
    {/each}
  </div>
  <Activity />
</div>
<div id="view" role="tabpanel" aria-labelledby="tab-{screen.view}"><View /></div>
{#if timed && !hasPlayer && replay.shown}<TimeBar mesh={replay.shown.mesh} />{/if}

<style>
  .strip {
    padding: 0 16px 0 6px;
    border-bottom: 1px solid var(--line);
  }
  [role='tablist'] {
    display: flex;
  }
  button {
    height: 32px;
    border-width: 0 0 2px;
    border-radius: 0;
    font-weight: 500;
  }
  button[aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
  #view {
    flex: 1;
    min-height: 0;
  }
</style>
