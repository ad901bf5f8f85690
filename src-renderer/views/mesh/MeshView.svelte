<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import { useApp } from '../../state/context.ts';
  import { errorHistoryChart } from '../bounds/charts.ts';
  import Empty from '../Empty.svelte';
  import { shareChart } from '../estimator/charts.ts';
  import { hasShares } from '../theorems.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import { changeChart, stepSizeChart } from './charts.ts';
  import MeshSources from './MeshSources.svelte';
  import Passes from './Passes.svelte';

  const { pins, replay, workbench } = useApp();
  const { shown, previous, notation } = $derived(replay);
</script>

<ViewLayout stale={workbench.stale}>
  {#if shown}
    <Chart spec={stepSizeChart(shown.mesh, previous?.mesh, pins.all)} timed grow={1.7} />
    <Chart spec={changeChart(shown.mesh, previous?.mesh ?? shown.mesh)} timed />
    {#if hasShares(shown)}
      <Chart spec={shareChart(shown, notation)} timed />
    {:else if shown.history}
      <Chart spec={errorHistoryChart(shown, shown.history, workbench.settings, notation)} timed />
    {/if}
  {:else}
    <Empty />
  {/if}

  {#snippet side()}
    {#if shown}<Passes />{/if}
    <MeshSources />
    <p class="muted">
      Drag over a chart to select a range of time, then refine or coarsen it below. Scroll to zoom,
      Shift-drag to pan, and double-click to show all.
    </p>
  {/snippet}
</ViewLayout>
