<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import { useApp } from '../../state/context.ts';
  import { termsConcernFinalTime } from '../coverage.ts';
  import Empty from '../Empty.svelte';
  import ViewLayout from '../ViewLayout.svelte';
  import { errorHistoryChart, passChart, theoremChart } from './charts.ts';
  import BoundDetails from './BoundDetails.svelte';

  const { replay, workbench } = useApp();
  const { shown } = $derived(replay);
</script>

{#if shown}
  <ViewLayout stale={workbench.stale}>
    {#if shown.history}
      <Chart spec={errorHistoryChart(shown, shown.history, workbench.settings)} timed />
    {/if}
    <Chart spec={passChart(shown)} />
    {#if termsConcernFinalTime(shown)}<Chart spec={theoremChart(shown)} />{/if}
    {#snippet side()}<BoundDetails result={shown} />{/snippet}
  </ViewLayout>
{:else}
  <Empty />
{/if}
