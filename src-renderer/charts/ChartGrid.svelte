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

<div class:paired={columns === 2} style:flex-grow={rows}>
  {#each specs as spec, k (k)}<Chart {spec} {timed} {action} />{/each}
</div>

<style>
  div {
    display: grid;
    flex: 1 0 0;
    grid-auto-rows: 1fr;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px 12px;
  }
  .paired {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  /* A readout would hide so small a chart, and lies over the one beside it instead. */
  .paired > :global(:is(:hover, :focus-within)) {
    z-index: 1;
  }
  .paired > :global(:nth-child(odd) .area .readout) {
    inset-inline: calc(100% + 84px) auto;
  }
  .paired > :global(:nth-child(even) .area .readout) {
    inset-inline: auto calc(100% + 76px);
  }
  .paired > :global(:nth-last-child(-n + 2) .area .readout) {
    inset-block: auto 0;
  }
</style>
