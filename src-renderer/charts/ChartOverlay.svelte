<!-- The cursor, the selection and the readout lie over the canvas, so moving them redraws nothing. -->
<script lang="ts">
  import type { Layout } from './plot.ts';
  import { readout } from './readout.ts';
  import type { ChartSpec } from './spec.ts';
  import SeriesName from './SeriesName.svelte';
  import type { Viewport } from './viewport.svelte.ts';

  interface Props {
    spec: ChartSpec;
    viewport: Viewport;
    layout: Layout;
    withReadout: boolean;
  }
  const { spec, viewport, layout, withReadout }: Props = $props();
  const { area, offsetOf, depthOf } = $derived(layout);
  const { cursor, cursorY, selection } = $derived(viewport);
  const place = $derived(
    `left: ${area.left}px; top: ${area.top}px; width: ${area.width}px; height: ${area.height}px`,
  );
</script>

<div class="area clipped" style={place}>
  {#if selection}
    {@const [from, to] = selection.map((t) => Math.min(Math.max(offsetOf(t), -2), area.width + 2))}
    <div class="selection" style:left="{from}px" style:width="{to - from}px"></div>
  {/if}
  {#if cursor !== undefined}
    <div class="cursor" style:left="{offsetOf(cursor)}px"></div>
  {/if}
  {#if (spec.field || spec.plane) && cursorY !== undefined}
    <div class="level" style:top="{depthOf(cursorY)}px"></div>
  {/if}
</div>
<div class="area" style={place} aria-live="polite">
  {#if withReadout && cursor !== undefined}
    {@const { heading, lines } = readout(spec, cursor, cursorY)}
    {@const isHigh = spec.plane && cursorY !== undefined && depthOf(cursorY) < area.height / 2}
    <div class="readout" class:right={offsetOf(cursor) < area.width / 2} class:low={isHigh}>
      <strong>{heading}</strong>
      {#each lines as { name, value }, k (k)}
        <span><SeriesName {...name} /></span>
        <span class="number">{value}</span>
      {/each}
    </div>
  {/if}
</div>

<style>
  .area,
  .area > div {
    position: absolute;
    pointer-events: none;
  }
  .clipped {
    overflow: hidden;
  }
  .cursor,
  .selection {
    height: 100%;
    border-left: 1px solid var(--muted);
  }
  .level {
    width: 100%;
    border-top: 1px solid var(--muted);
  }
  .selection {
    border-inline: 1px solid var(--accent);
    background: var(--selection);
  }
  .readout {
    z-index: 1;
    top: 2px;
    left: 6px;
    display: grid;
    grid-template-columns: auto auto;
    gap: 0 12px;
    padding: 5px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--paper);
    box-shadow: var(--shadow);
    font-size: 11.5px;
    white-space: nowrap;
  }
  .right {
    right: 6px;
    left: auto;
  }
  .low {
    top: auto;
    bottom: 2px;
  }
  strong {
    grid-column: span 2;
  }
</style>
