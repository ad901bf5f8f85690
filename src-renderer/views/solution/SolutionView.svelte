<script lang="ts">
  import { roundedUp } from '../../../src-core/exchange/index.ts';
  import Chart from '../../charts/Chart.svelte';
  import Choice from '../../controls/Choice.svelte';
  import { useApp } from '../../state/context.ts';
  import { finalBound } from '../coverage.ts';
  import Empty from '../Empty.svelte';
  import ViewLayout from '../ViewLayout.svelte';
  import { certainty } from '../wording.ts';
  import { errorChart, solutionChart } from './final-charts.ts';
  import { sampledHistory } from './history-charts.ts';
  import HistoryMaps from './HistoryMaps.svelte';
  import HistorySlices from './HistorySlices.svelte';

  const { replay, screen, workbench } = useApp();
  const { shown, problem, notation } = $derived(replay);
  const { unknown, coordinate, computed, finalTime } = $derived(notation);
  const history = $derived(shown && sampledHistory(shown, problem));
  const final = $derived(shown?.solution && { solution: shown.solution, bound: finalBound(shown) });
  const showsHistory = $derived(screen.solution === 'history' || !final);
</script>

{#if history || final}
  <ViewLayout stale={workbench.stale}>
    {#if shown && history && showsHistory}
      <HistoryMaps result={shown} {history} />
    {:else if final}
      {@const error = errorChart(final.solution, final.bound.upper, notation)}
      <Chart spec={solutionChart(final.solution, final.bound, notation)} />
      {#if error}<Chart spec={error} />{/if}
    {/if}

    {#snippet side()}
      {#if history && final}
        <Choice
          label="Show"
          value={screen.solution}
          options={{
            history: 'the history',
            final: finalTime === 'T' ? 'the run at T' : 'the final state',
          }}
          onchange={(part) => (screen.solution = part)}
        />
      {/if}
      {#if history && showsHistory}
        <HistorySlices {history} />
      {:else if final && final.bound.upper < Infinity}
        <section class="stack">
          <h2>The band</h2>
          <p>
            At {finalTime} and every {coordinate}, {unknown} is {certainty(final.bound)} to lie within
            {roundedUp(final.bound.upper, 3)} of the method’s solution {computed}.
          </p>
          <p class="muted">A band thinner than the line is also drawn magnified.</p>
        </section>
      {/if}
    {/snippet}
  </ViewLayout>
{:else}
  <Empty text={shown && 'This run kept no solution. Press Run to compute it.'} />
{/if}
