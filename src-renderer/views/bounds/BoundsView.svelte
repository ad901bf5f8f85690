<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import { useApp } from '../../state/context.ts';
  import Empty from '../Empty.svelte';
  import { hasTheorems } from '../theorems.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import { errorHistoryChart, passChart, theoremChart, unknownsChart } from './charts.ts';
  import BoundDetails from './BoundDetails.svelte';

  const { replay, workbench } = useApp();
  const { shown, notation } = $derived(replay);
</script>

{#if shown}
  <ViewLayout stale={workbench.stale}>
    {#if shown.history}
      <Chart spec={errorHistoryChart(shown, shown.history, workbench.settings, notation)} timed />
    {/if}
    {#if shown.unknowns}<Chart spec={unknownsChart(shown, workbench.settings, notation)} />{/if}
    <Chart spec={passChart(shown, notation)} />
    {#if hasTheorems(shown)}<Chart spec={theoremChart(shown, notation)} />{/if}
    {#snippet side()}<BoundDetails result={shown} {notation} />{/snippet}
  </ViewLayout>
{:else}
  <Empty />
{/if}
