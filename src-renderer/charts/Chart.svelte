<!-- Holds a chart's place in a view. Its specification is worked out only once it is mounted. -->
<script lang="ts">
  import Deferred from '../controls/Deferred.svelte';
  import Figure from './Figure.svelte';
  import type { ChartAction } from './gestures.ts';
  import type { ChartSpec } from './spec.ts';

  interface Props {
    spec: ChartSpec;
    /** Puts the chart on the time axis that the views share. */
    timed?: boolean;
    /** Its share of the view's height. */
    grow?: number;
    action?: ChartAction;
  }
  const { spec, timed = false, grow = 1, action }: Props = $props();
</script>

<div style:flex-grow={grow}>
  <Deferred><Figure {spec} {timed} {action} /></Deferred>
</div>

<style>
  div {
    display: flex;
    flex: 1 1 0;
    min-width: 0;
    min-height: 130px;
  }
</style>
