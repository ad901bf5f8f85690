<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import { useApp } from '../../state/context.ts';
  import Empty from '../Empty.svelte';
  import ViewLayout from '../ViewLayout.svelte';
  import { passChart, theoremChart } from './charts.ts';
  import BoundDetails from './BoundDetails.svelte';

  const { replay, workbench } = useApp();
  const { shown } = $derived(replay);
</script>

{#if shown}
  <ViewLayout stale={workbench.stale}>
    <Chart spec={passChart(shown)} />
    <Chart spec={theoremChart(shown)} />
    {#snippet side()}<BoundDetails result={shown} />{/snippet}
  </ViewLayout>
{:else}
  <Empty />
{/if}
