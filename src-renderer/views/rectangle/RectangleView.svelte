<!-- The Solution view of a run on a rectangle. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Chart from '../../charts/Chart.svelte';
  import { diagonalCut, straightCut } from '../../charts/cuts.ts';
  import type { ChartAction } from '../../charts/gestures.ts';
  import { aspectOf } from '../../charts/plane-picture.ts';
  import type { ChartSpec, Marker } from '../../charts/spec.ts';
  import Choice from '../../controls/Choice.svelte';
  import { useApp } from '../../state/context.ts';
  import { errorHistoryChart } from '../bounds/charts.ts';
  import { withMilestones } from '../milestones.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import { errorInWords, planeAccuracy } from './accuracy.ts';
  import { cutChart, planeMap, probeChart, stillOf } from './charts.ts';
  import type { PlaneHistory } from './plane-history.ts';
  import Player from './Player.svelte';
  import ProbeList from './ProbeList.svelte';

  interface Props {
    /** Of each unknown on show. */
    histories: readonly PlaneHistory[];
    /** Whether they hold the method's solution at the final time alone. */
    isFinal: boolean;
    /** Which unknown and which part of the run. */
    choices: Snippet;
  }
  const STRIP_ASPECT = 2.5;
  const { histories, isFinal, choices }: Props = $props();
  const { marks, playback, screen, workbench } = useApp();
  const [{ grid, solution, result, notation }] = $derived(histories);
  const frame = $derived(playback.frameIn(solution.x));
  const probes = $derived(marks.probesOn(grid));
  const cut = $derived(marks.cutOn(grid));
  const hasErrors = $derived(!isFinal || histories.some(({ error }) => error));
  const quantity = $derived(hasErrors ? screen.maps : 'solution');
  const stills = $derived(
    histories.flatMap((history) => stillOf(history, quantity, frame, screen.colours) ?? []),
  );
  const others = $derived(
    histories.length > 1 ? histories.map((history) => history[quantity]) : undefined,
  );
  const probeCharts = $derived(
    probes.length > 0 && !isFinal ? histories.map((history) => probeChart(history, probes)) : [],
  );
  /** A wide strip needs little height, so its charts lie one above another and not side by side. */
  const isStrip = $derived(aspectOf(grid) > STRIP_ASPECT);
  const columnsFor = (charts: number): number => (isStrip ? 1 : Math.min(charts, 2));

  const mark: ChartAction = {
    description: 'adds or removes a probe at the cursor',
    run: (x, y) => y !== undefined && marks.toggleProbe(grid, [x, y]),
    cut: (line) => marks.layCut(line),
  };
  const seek: ChartAction = {
    description: 'shows the time at the cursor',
    run: (t) => playback.show(t),
  };

  function withTime(spec: ChartSpec): ChartSpec {
    const markers: Marker[] = [{ axis: 'x', at: solution.x[frame], colour: 'grey' }];
    return withMilestones({ ...spec, markers }, result);
  }
</script>

<ViewLayout stale={workbench.stale}>
  {#if stills.length > 0}
    {#if !isFinal}<Player sequence={solution} />{/if}
    <div class="maps" class:strip={isStrip} style:--columns={columnsFor(stills.length)}>
      {#each stills as still, k (k)}
        <Chart
          spec={planeMap(still, { probes, cut, withEdges: screen.edges }, others)}
          action={mark}
        />
      {/each}
    </div>
    <div class="lines" style:--columns={columnsFor(stills.length + probeCharts.length)}>
      {#each stills as still, k (k)}<Chart spec={cutChart(still, cut)} />{/each}
      {#each probeCharts as spec, k (k)}<Chart spec={withTime(spec)} action={seek} />{/each}
    </div>
  {:else}
    {#each histories as { result, notation } (notation.unknown)}
      {#if result.history}
        {@const spec = errorHistoryChart(result, result.history, workbench.settings, notation)}
        <Chart spec={withMilestones(spec, result)} />
      {/if}
    {/each}
  {/if}

  {#snippet side()}
    <div class="stack choices" style:--label-width={notation.unknowns.length > 1 ? '56px' : '46px'}>
      {@render choices()}
      {#if hasErrors}
        <Choice
          label="Map"
          value={quantity}
          options={{ solution: 'the solution', error: 'the error' }}
          onchange={(maps) => (screen.maps = maps)}
        />
      {/if}
      {#if stills.length > 0}
        {#if !isFinal}
          <Choice
            label="Colours"
            value={screen.colours}
            options={{ fixed: 'for all times', own: 'for each time' }}
            onchange={(colours) => (screen.colours = colours)}
          />
        {/if}
        <div class="row wrap cuts" role="group" aria-label="Cut">
          <span>Cut</span>
          {#each [0, 1] as const as direction (direction)}
            <button onclick={() => marks.layCut(straightCut(grid, direction, probes.at(-1)?.at))}>
              along {notation.coordinates[direction]}
            </button>
          {/each}
          <button onclick={() => marks.layCut(diagonalCut(grid))}>diagonal</button>
        </div>
        {#if result.space?.edges}
          {@const { x, y } = result.space.edges}
          <label class="row">
            <input type="checkbox" bind:checked={screen.edges} />
            Draw the final mesh ({x.length - 1} × {y.length - 1})
          </label>
        {/if}
      {/if}
    </div>
    {#if quantity === 'error'}<p>{errorInWords(histories, isFinal)}</p>{/if}
    {#if stills.length > 0}
      <ProbeList {histories} {probes} {frame} />
      <section class="stack" aria-label="Accuracy of the pictures">
        {#each planeAccuracy(histories, frame) as paragraph, k (k)}
          <p class:muted={k > 0}>{paragraph}</p>
        {/each}
      </section>
    {/if}
  {/snippet}
</ViewLayout>

<style>
  .maps,
  .lines {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 4px 12px;
  }
  .maps {
    flex: 2 0 0;
    grid-auto-rows: minmax(230px, 1fr);
  }
  .strip {
    flex-grow: 0.7;
  }
  .lines {
    flex: 1 0 0;
    grid-auto-rows: minmax(180px, 1fr);
  }
  .choices > :global(.row > span:first-child) {
    min-width: var(--label-width);
  }
  .cuts {
    gap: 3px 0;
  }
  .cuts button {
    margin-left: 6px;
    padding: 0 5px;
  }
</style>
