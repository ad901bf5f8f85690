<script lang="ts">
  import { onMount } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import ChartOverlay from './ChartOverlay.svelte';
  import { CHART_HELP, Gestures, type ChartAction } from './gestures.ts';
  import type { Palette } from './palette.ts';
  import { Plot, type Layout } from './plot.ts';
  import type { ChartSpec } from './spec.ts';
  import type { Viewport } from './viewport.svelte.ts';

  interface Props {
    spec: ChartSpec;
    viewport: Viewport;
    palette: Palette;
    selectable: boolean;
    action?: ChartAction;
  }
  const { spec, viewport, palette, selectable, action }: Props = $props();

  let canvas: HTMLCanvasElement;
  let plot = $state.raw<Plot>();
  let layout = $state.raw<Layout>();
  let [width, height] = $state([0, 0]);
  let pointedAt = $state(false);
  const gestures = $derived(
    plot && new Gestures(plot, viewport, selectable, () => ({ spec, action })),
  );
  const help = $derived(action ? `${CHART_HELP} Enter ${action.description}.` : CHART_HELP);

  onMount(() => {
    const created = (plot = new Plot(canvas, (range) => (viewport.range = range)));
    return () => created.chart.destroy();
  });

  // A timer for each chart, so that a view full of long series never makes one long task.
  $effect(() => {
    if (!plot || width === 0) return;
    const density = devicePixelRatio.current ?? 1;
    const picture = { spec, palette, range: viewport.range, width, height, density };
    const timer = setTimeout(() => (layout = plot?.draw(picture)));
    return () => clearTimeout(timer);
  });

  function leave(): void {
    pointedAt = false;
    viewport.cursor = viewport.cursorY = undefined;
  }
</script>

<!-- An application widget takes focus and keys, though Svelte counts the role as static. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="application"
  aria-label="{spec.title}: {spec.y.label} against {spec.x.label}. {help}"
  tabindex="0"
  bind:clientWidth={width}
  bind:clientHeight={height}
  onpointerenter={() => (pointedAt = true)}
  onpointerleave={leave}
  onblur={leave}
  onpointerdown={(event) => gestures?.press(event)}
  onpointermove={(event) => gestures?.move(event)}
  onpointerup={(event) => gestures?.release(event)}
  ondblclick={() => viewport.reset()}
  onkeydown={(event) => (pointedAt = gestures?.key(event) || pointedAt)}
>
  <canvas bind:this={canvas} aria-hidden="true"></canvas>
  {#if layout}
    <ChartOverlay {spec} {viewport} {layout} withReadout={pointedAt} />
  {/if}
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 0;
    cursor: crosshair;
    user-select: none;
  }
  canvas {
    position: absolute;
  }
</style>
