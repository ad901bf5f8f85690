<script lang="ts">
  import { onMount } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import ChartOverlay from './ChartOverlay.svelte';
  import CutHandles from './CutHandles.svelte';
  import { CHART_HELP, Gestures, type ChartAction } from './gestures.ts';
  import type { Palette } from './palette.ts';
  import { PLANE_HELP, PlaneGestures } from './plane-gestures.ts';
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
  const isPlane = $derived(spec.plane !== undefined);
  const gestures = $derived.by(() => {
    if (!plot) return undefined;
    return isPlane
      ? new PlaneGestures(plot, viewport, () => ({ plane: spec.plane, action }))
      : new Gestures(plot, viewport, selectable, () => ({ spec, action }));
  });
  const keys = $derived(isPlane ? PLANE_HELP : CHART_HELP);
  const help = $derived(action ? `${keys} Enter ${action.description}.` : keys);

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
  style:touch-action={isPlane ? 'none' : undefined}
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
    {#if spec.plane?.cut && action?.cut}
      <CutHandles {spec} grid={spec.plane} cut={spec.plane.cut} {layout} oncut={action.cut} />
    {/if}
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
