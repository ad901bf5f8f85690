<script lang="ts">
  import { roundedUp } from '../../../src-core/exchange/index.ts';
  import ChartGrid from '../../charts/ChartGrid.svelte';
  import Choice from '../../controls/Choice.svelte';
  import { useApp } from '../../state/context.ts';
  import type { PackedResult } from '../../worker/packed.ts';
  import { finalBound } from '../coverage.ts';
  import Empty from '../Empty.svelte';
  import { finalPlane, planeHistory } from '../rectangle/plane-history.ts';
  import RectangleView from '../rectangle/RectangleView.svelte';
  import { unknownsIn } from '../unknowns.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import { certainty } from '../wording.ts';
  import { finalCharts } from './final-charts.ts';
  import { sampledHistory } from './history-charts.ts';
  import HistoryMaps from './HistoryMaps.svelte';
  import HistorySlices from './HistorySlices.svelte';

  const { replay, screen, workbench } = useApp();
  const { shown, problem, notation } = $derived(replay);
  const { unknowns: names, coordinate, finalTime } = $derived(notation);
  const choice = $derived(names.includes(screen.unknown) ? screen.unknown : '');
  const unknowns = $derived(
    (shown && problem ? unknownsIn(shown, problem) : []).filter(
      ({ notation }) => !choice || notation.unknown === choice,
    ),
  );
  const histories = $derived(unknowns.flatMap((unknown) => sampledHistory(unknown) ?? []));
  const hasHistory = $derived(problem?.rectangle ? Boolean(shown?.field) : histories.length > 0);
  const hasFinal = $derived(shown?.solution !== undefined);
  const showsHistory = $derived(hasHistory && (screen.solution === 'history' || !hasFinal));
  const planes = $derived(
    unknowns.flatMap((unknown) => (showsHistory ? planeHistory : finalPlane)(unknown) ?? []),
  );
  const radiusOf = (result: PackedResult): string => roundedUp(finalBound(result).upper, 3);
</script>

{#snippet choices()}
  {#if names.length > 1}
    <Choice
      label="Unknown"
      value={choice}
      options={{ '': 'all', ...Object.fromEntries(names.map((name) => [name, name])) }}
      onchange={(name) => (screen.unknown = name)}
    />
  {/if}
  {#if hasHistory && hasFinal}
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
  {#if shown?.solution?.y && !hasHistory}
    <p class="muted">
      {replay.isLatest
        ? 'This run kept only its final state. Press Run to draw its history.'
        : 'An earlier pass keeps only its final state.'}
    </p>
  {/if}
{/snippet}

{#if planes.length > 0}
  <RectangleView histories={planes} isFinal={!showsHistory} {choices} />
{:else if !problem?.rectangle && (hasHistory || hasFinal)}
  <ViewLayout stale={workbench.stale}>
    {#if showsHistory}
      <HistoryMaps {histories} />
    {:else}
      <ChartGrid specs={unknowns.flatMap(finalCharts)} />
    {/if}

    {#snippet side()}
      <div class="stack">
        {@render choices()}
        {#if showsHistory && histories.length > 1}
          <Choice
            label="Maps"
            value={screen.maps}
            options={{ solution: 'of the solution', error: 'of the error' }}
            onchange={(maps) => (screen.maps = maps)}
          />
        {/if}
      </div>
      {#if showsHistory}
        <HistorySlices {histories} />
      {:else if shown && finalBound(shown).upper < Infinity}
        <section class="stack">
          <h2>The band</h2>
          {#if unknowns.length === 1}
            {@const [{ result, notation }] = unknowns}
            <p>
              At {finalTime} and every {coordinate}, {notation.unknown} is {certainty(shown.bound)} to
              lie within
              {radiusOf(result)} of the method’s solution {notation.computed}.
            </p>
          {:else}
            <p>
              At {finalTime} and every {coordinate}, each unknown is {certainty(shown.bound)} to lie this
              close to the method’s solution:
            </p>
            <table>
              <tbody>
                {#each unknowns as { result, notation } (notation.unknown)}
                  <tr><th scope="row">{notation.unknown}</th><td>{radiusOf(result)}</td></tr>
                {/each}
              </tbody>
            </table>
          {/if}
          <p class="muted">A band thinner than the line is also drawn magnified.</p>
        </section>
      {/if}
    {/snippet}
  </ViewLayout>
{:else}
  <Empty text={shown && 'This run kept no solution. Press Run to compute it.'} />
{/if}
