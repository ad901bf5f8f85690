<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { useApp } from '../state/context.ts';
  import { withMilestones } from '../views/milestones.ts';
  import ChartSurface from './ChartSurface.svelte';
  import type { ChartAction } from './gestures.ts';
  import { PALETTES } from './palette.ts';
  import type { ChartSpec } from './spec.ts';
  import { wholeRange } from './axes.ts';
  import SeriesName from './SeriesName.svelte';
  import { Viewport } from './viewport.svelte.ts';

  const { spec, timed, action }: { spec: ChartSpec; timed: boolean; action?: ChartAction } =
    $props();
  const { appearance, timeline, exports, replay } = useApp();

  const ownViewport = new Viewport();
  const viewport = $derived(timed ? timeline : ownViewport);
  const palette = $derived(PALETTES[appearance.scheme]);
  const hidden = new SvelteSet<string>();
  const shown = $derived({
    ...(timed && replay.shown ? withMilestones(spec, replay.shown) : spec),
    series: spec.series.filter(({ label }) => !hidden.has(label)),
  });

  // A zoom means nothing once the axis spans something else.
  const span = $derived(timed ? '' : wholeRange(spec).join());
  $effect(() => {
    if (span) ownViewport.reset();
  });

  function toggle(label: string): void {
    if (!hidden.delete(label)) hidden.add(label);
  }
</script>

<figure aria-label={spec.title}>
  <figcaption>
    <h2>{spec.title}</h2>
    <div class="legend">
      {#each spec.series as series, k (k)}
        <button
          class="quiet"
          aria-pressed={!hidden.has(series.label)}
          onclick={() => toggle(series.label)}
        >
          <SeriesName {...series} />
        </button>
      {/each}
    </div>
    {#if !timed && viewport.range}
      <button class="quiet" onclick={() => viewport.reset()}>Show all</button>
    {/if}
    <button
      class="quiet"
      aria-label="PNG of {spec.title}"
      onclick={() => exports.picture(shown, viewport.range)}
    >
      PNG
    </button>
    <button class="quiet" aria-label="CSV of {spec.title}" onclick={() => exports.chartData(shown)}>
      CSV
    </button>
  </figcaption>
  <ChartSurface spec={shown} {viewport} {palette} {action} selectable={timed} />
</figure>

<style>
  figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    margin: 0;
    container-type: inline-size;
  }
  figcaption {
    display: flex;
    align-items: baseline;
    white-space: nowrap;
  }
  h2 {
    margin-right: auto;
    padding-right: 10px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .legend {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    min-width: 0;
  }
  button {
    max-width: 100%;
    height: 22px;
    padding: 0 5px;
    overflow: hidden;
    font-size: 11.5px;
    text-overflow: ellipsis;
  }
  .legend button {
    color: var(--text);
  }
  .legend button[aria-pressed='false'] {
    color: var(--muted);
    text-decoration: line-through;
  }
  @container (width < 480px) {
    figcaption {
      flex-wrap: wrap;
    }
    .legend {
      flex-basis: 100%;
      order: 1;
    }
  }
</style>
