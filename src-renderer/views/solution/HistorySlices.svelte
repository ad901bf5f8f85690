<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import type { ChartAction } from '../../charts/gestures.ts';
  import { nearestIndex } from '../../charts/sequences.ts';
  import SeriesName from '../../charts/SeriesName.svelte';
  import type { Numbers } from '../../charts/spec.ts';
  import Choice from '../../controls/Choice.svelte';
  import { useApp } from '../../state/context.ts';
  import type { Slices } from '../../state/slices.svelte.ts';
  import { accuracyInWords } from './accuracy.ts';
  import type { SampledHistory } from './history-charts.ts';
  import { JointSlices, profileChart, sliceLabel, valueAxis } from './slice-charts.ts';

  const { histories }: { histories: readonly SampledHistory[] } = $props();
  const { profiles, probes, screen, timeline } = useApp();
  const [history] = $derived(histories);
  const joint = $derived(histories.length > 1 ? new JointSlices(histories) : undefined);
  const { solution } = $derived(history);
  const { x: t, y: x } = $derived(solution);
  const axis = $derived(valueAxis(solution));
  const time = $derived(t[nearestIndex(t, timeline.cursor ?? t[t.length - 1])]);

  const probe: ChartAction = {
    description: 'adds a probe at the cursor',
    run: (place) => probes.toggle(x, place),
  };
  let list: HTMLElement;
</script>

{#snippet removers(slices: Slices, kind: string, variable: string, grid: Numbers)}
  {#each slices.within(grid) as { id, at, style } (id)}
    {@const label = sliceLabel(variable, grid, at)}
    <button
      aria-label="Remove the {kind} at {label}"
      onclick={() => {
        slices.remove(id);
        list.focus();
      }}
    >
      <SeriesName {label} {...style} /> <span class="muted" aria-hidden="true">×</span>
    </button>
  {/each}
{/snippet}

<div class="inset">
  <Chart
    spec={joint?.profiles(time) ?? profileChart(history, axis, time, profiles.within(t))}
    action={probe}
  />
</div>
{#if joint}
  {#each profiles.within(t) as { id, at } (id)}
    <div class="inset"><Chart spec={joint.profiles(at)} action={probe} /></div>
  {/each}
{/if}
<section class="stack" aria-label="Held profiles and probes" tabindex="-1" bind:this={list}>
  <Choice
    label="Click"
    value={screen.click}
    options={{ profile: 'holds a profile', probe: 'adds a probe' }}
    onchange={(click) => (screen.click = click)}
  />
  <div class="row wrap">
    {@render removers(profiles, 'profile', 't', t)}
    {@render removers(probes, 'probe', history.notation.coordinate, x)}
  </div>
</section>
<section class="stack" aria-label="Accuracy of the pictures">
  {#each accuracyInWords(histories) as paragraph, k (k)}
    <p class:muted={k > 0}>{paragraph}</p>
  {/each}
</section>

<style>
  .inset {
    display: flex;
    flex: 1 0 190px;
    max-height: 380px;
  }
  section:focus {
    outline: none;
  }
  button {
    height: 22px;
    padding: 0 7px;
    border-radius: 11px;
    font-size: 11.5px;
  }
</style>
