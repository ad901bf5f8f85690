<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import type { ChartAction } from '../../charts/gestures.ts';
  import { useApp } from '../../state/context.ts';
  import type { PackedResult } from '../../worker/packed.ts';
  import { errorHistoryChart } from '../bounds/charts.ts';
  import { errorMap, probeChart, solutionMap, type SampledHistory } from './history-charts.ts';

  const { result, history }: { result: PackedResult; history: SampledHistory } = $props();
  const { profiles, probes, screen, workbench } = useApp();
  const { x: t, y: x } = $derived(history.solution);
  const slices = $derived({ profiles: profiles.within(t), probes: probes.within(x) });
  const error = $derived(errorMap(history, slices));

  const hold: ChartAction = {
    description: 'holds the profile at the cursor',
    run: (time) => profiles.toggle(t, time),
  };
  const probe: ChartAction = {
    description: 'adds a probe at the cursor',
    run: (_, place) => place !== undefined && probes.toggle(x, place),
  };
  const action = $derived(screen.click === 'profile' ? hold : probe);
</script>

<Chart spec={solutionMap(history, slices)} timed grow={1.2} {action} />
{#if error}
  <Chart spec={error} timed {action} />
{:else if result.history}
  {@const bounds = errorHistoryChart(result, result.history, workbench.settings, history.notation)}
  <Chart spec={{ ...bounds, underField: true }} timed action={hold} />
{/if}
{#if slices.probes.length > 0}
  <Chart spec={probeChart(history, slices.probes)} timed action={hold} />
{/if}
