<script lang="ts">
  import { eventText, shownRows } from '../../../src-core/exchange/index.ts';
  import Chart from '../../charts/Chart.svelte';
  import { nearestIndex } from '../../charts/sequences.ts';
  import Choice from '../../controls/Choice.svelte';
  import { decimal } from '../../format.ts';
  import { useApp } from '../../state/context.ts';
  import { errorHistoryChart } from '../bounds/charts.ts';
  import Empty from '../Empty.svelte';
  import ViewLayout from '../ViewLayout.svelte';
  import { heading, outputCharts, outputsOf, timesTable } from './enclosures.ts';
  import TimesTable from './TimesTable.svelte';

  const { replay, screen, timeline, workbench } = useApp();
  const { shown, notation, problem } = $derived(replay);
  const { unknown: u, coordinate: x } = $derived(notation);
  const extents = $derived(problem?.rectangle?.extent ?? [problem?.domain ?? [0, 1]]);
  const middle = $derived(extents.map(([from, to]) => decimal((from + to) / 2)));
  const edge = $derived(middle.with(0, decimal(extents[0][0])));
</script>

{#if shown?.history}
  {@const { history } = shown}
  {@const { quantities, events } = outputsOf(shown)}
  {@const k = nearestIndex(history.t, timeline.cursor ?? shown.mesh[shown.steps])}
  <ViewLayout stale={workbench.stale}>
    {#if screen.outputs === 'table'}
      <!-- It may scroll, and so must be within reach of the keyboard. -->
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="table" role="group" aria-label="Table" tabindex="0">
        <TimesTable result={shown} {history} {notation} range={timeline.range} />
      </div>
    {:else}
      {#each outputCharts(shown) as spec (spec.title)}<Chart {spec} timed />{/each}
      <Chart spec={errorHistoryChart(shown, history, workbench.settings, notation)} timed />
    {/if}

    {#snippet side()}
      {@const table = timesTable(shown, history, [k], notation)}
      {@const [[time, ...values]] = shownRows(table)}
      <Choice
        label="Show"
        value={screen.outputs}
        options={{ charts: 'charts', table: 'a table' }}
        onchange={(form) => (screen.outputs = form)}
      />
      <section class="stack" aria-label="At the cursor">
        <h2>At t = {time}</h2>
        <dl>
          {#each values as value, column (column)}
            <div>
              <dt>{table.columns[column + 1].heading}</dt>
              <dd>{value}</dd>
            </div>
          {/each}
        </dl>
      </section>
      {#if events.length > 0}
        <section class="stack" aria-label="Events">
          <h2>Events</h2>
          <dl>
            {#each events as event (event.name)}
              <div>
                <dt>{heading(event)}</dt>
                <dd>{eventText(event)}</dd>
              </div>
            {/each}
          </dl>
        </section>
      {/if}
      <section class="stack">
        {#each [...quantities, ...events] as { name, note } (name)}
          {#if note}<p class="note">{name}: {note}</p>{/if}
        {/each}
        <p class="muted">
          {#if quantities.length + events.length > 0}
            The outputs concern the true solution, whatever the method’s own. The lines between the
            listed times only guide the eye.
          {:else}
            Under <b>Times and outputs</b>, add a quantity such as {u}({middle.join(', ')}), {u}_{x}({edge.join(
              ', ',
            )}), integral({u}) or max({u}), or an event such as when(max({u}) &lt; 0.1).
          {/if}
          {#if history.t.length === 1}
            List times there to follow them before {notation.finalTime}.
          {/if}
        </p>
      </section>
    {/snippet}
  </ViewLayout>
{:else}
  <Empty text={shown && 'This run kept no outputs. Press Run to compute them.'} />
{/if}

<style>
  .table {
    padding: 2px 10px 10px 0;
    overflow: auto;
  }
  dl,
  dd {
    margin: 0;
  }
  dl > div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 10px;
    padding: 2px 0;
    border-top: 1px solid var(--line);
  }
  dt,
  .note {
    overflow-wrap: anywhere;
  }
  dd {
    margin-left: auto;
    font-variant-numeric: tabular-nums;
  }
  .note {
    color: var(--caution);
  }
  b {
    font-weight: 600;
  }
</style>
