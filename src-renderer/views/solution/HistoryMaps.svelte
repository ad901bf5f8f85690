<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import ChartGrid from '../../charts/ChartGrid.svelte';
  import type { ChartAction } from '../../charts/gestures.ts';
  import type { ChartSpec } from '../../charts/spec.ts';
  import { useApp } from '../../state/context.ts';
  import { errorHistoryChart } from '../bounds/charts.ts';
  import { errorMap, solutionMap, solutionMaps, type SampledHistory } from './history-charts.ts';
  import { JointSlices, probeChart } from './slice-charts.ts';

  const { histories }: { histories: readonly SampledHistory[] } = $props();
  const { profiles, probes, screen, workbench } = useApp();
  const [first] = $derived(histories);
  const { x: t, y: x } = $derived(first.solution);
  const slices = $derived({ profiles: profiles.within(t), probes: probes.within(x) });
  const joint = $derived(new JointSlices(histories));

  const hold: ChartAction = {
    description: 'holds the profile at the cursor',
    run: (time) => profiles.toggle(t, time),
  };
  const probe: ChartAction = {
    description: 'adds a probe at the cursor',
    run: (_, place) => place !== undefined && probes.toggle(x, place),
  };
  const action = $derived(screen.click === 'profile' ? hold : probe);

  /** The error's map or, if it is too small for one, its size against time. */
  function errorChart(history: SampledHistory): ChartSpec[] {
    const { result, notation } = history;
    const map = errorMap(history, slices);
    if (map || !result.history) return map ? [map] : [];
    const sizes = errorHistoryChart(result, result.history, workbench.settings, notation);
    return [{ ...sizes, underField: true }];
  }
</script>

{#if histories.length > 1}
  <ChartGrid
    specs={screen.maps === 'error'
      ? histories.flatMap(errorChart)
      : solutionMaps(histories, slices)}
    timed
    {action}
  />
  {#each slices.probes as { id, at } (id)}
    <Chart spec={joint.probes(at)} timed action={hold} />
  {/each}
{:else}
  <Chart spec={solutionMap(first, slices)} timed grow={1.2} {action} />
  {#each errorChart(first) as spec, k (k)}
    <Chart {spec} timed action={spec.field ? action : hold} />
  {/each}
  {#if slices.probes.length > 0}
    <Chart spec={probeChart(first, slices.probes)} timed action={hold} />
  {/if}
{/if}
