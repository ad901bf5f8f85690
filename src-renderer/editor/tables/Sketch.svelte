<!-- A small plot of a table, with its size and range in words. -->
<script lang="ts">
  import type { TableRows } from '../../../src-core/problem/file.ts';
  import { SKETCH_SIDE, sketchOf } from './rows.ts';

  const props: { rows: TableRows; height: number } = $props();
  // Derived, so that the plot is worked out again only for other rows.
  const rows = $derived(props.rows);
  const { size, values, points } = $derived(sketchOf(rows));
</script>

<svg
  viewBox="0 0 {SKETCH_SIDE} {SKETCH_SIDE}"
  preserveAspectRatio="none"
  style:height="{props.height}px"
  aria-hidden="true"
>
  <polyline {points} />
</svg>
<p class="muted">{size}; {values}</p>

<style>
  svg {
    width: 100%;
    padding: 5px 6px;
    overflow: visible;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--paper);
  }
  polyline {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  p {
    font-size: 11.5px;
  }
</style>
