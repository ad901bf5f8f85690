<!-- Charts of one kind, each on its own scale: one above another if they are few, or else in columns. -->
<script lang="ts">
  import Chart from './Chart.svelte';
  import type { ChartAction } from './gestures.ts';
  import type { ChartSpec } from './spec.ts';

  interface Props {
    specs: readonly ChartSpec[];
    timed?: boolean;
    action?: ChartAction;
  }
  const MOST_STACKED = 3;
  const { specs, timed, action }: Props = $props();
  const columns = $derived(specs.length > MOST_STACKED ? 2 : 1);
  const rows = $derived(Math.ceil(specs.length / columns));
</script>

<div style:--columns={columns} style:flex-grow={rows}>
  {#each specs as spec, k (k)}<Chart {spec} {timed} {action} />{/each}
</div>

<style>
  div {
    display: grid;
    flex: 1 0 0;
    grid-auto-rows: 1fr;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 4px 12px;
  }
</style>
