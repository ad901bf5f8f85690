<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Select from '../../controls/Select.svelte';
  import { count } from '../../format.ts';
  import { useApp } from '../../state/context.ts';
  import { isAdapted } from '../../state/run.ts';
  import { precisionBudget } from '../../worker/precision.ts';
  import AnalysisButton from '../AnalysisButton.svelte';
  import { askedCoverage, coverageLabel } from '../coverage.ts';
  import Empty from '../Empty.svelte';
  import ViewLayout from '../ViewLayout.svelte';
  import { overlayChart, precisionChart } from './charts.ts';
  import PinList from './PinList.svelte';
  import { savingInWords, timingTable } from './saving.ts';

  const { analyses, pins, screen, workbench } = useApp();
  const { run } = $derived(workbench);
  const comparison = $derived(analyses.comparison.fresh);
  const timings = $derived(analyses.timing.fresh);
  const precision = $derived(analyses.precision.answer);
  const budget = $derived(precisionBudget(workbench.isRectangle));
</script>

<ViewLayout stale={workbench.stale}>
  {#if run}<Chart spec={overlayChart(run.result, comparison?.uniform, pins.all)} timed />{/if}
  {#if precision && precision.value.length > 0}
    {@const { problem, options } = precision.request}
    {@const when = coverageLabel(askedCoverage(problem, options), run?.result)}
    <Chart spec={precisionChart(precision.value, screen.work, when)} grow={1.2} />
  {:else}
    <Empty text="Press Try every method to chart work against precision." />
  {/if}

  {#snippet side()}
    <section class="stack" aria-label="Saving">
      {#if run && comparison}
        {#if timings}
          <DataTable table={timingTable(run.result, comparison.uniform, timings)} />
          <p class="muted">Each time is that of one solve with its bound.</p>
        {/if}
        <p>
          {savingInWords(
            run.result.steps,
            comparison,
            timings,
            isAdapted(run) ? run.seconds : undefined,
          )}
        </p>
      {/if}
      <div class="row wrap">
        <AnalysisButton analysis={analyses.comparison} label="Compare with uniform" />
        <AnalysisButton analysis={analyses.timing} label="Time them" />
      </div>
    </section>
    <PinList />
    <section class="stack">
      <h2>Work against precision</h2>
      <p class="muted">
        Each method adapts to ever tighter tolerances, within {count(budget.steps)} steps and
        {budget.seconds} s.
      </p>
      <div class="row wrap">
        <Select
          label="Work in"
          value={screen.work}
          options={{ steps: 'steps', seconds: 'seconds' }}
          onchange={(work) => (screen.work = work)}
        />
        <AnalysisButton
          analysis={analyses.precision}
          label="Try every method"
          automatic={!workbench.isRectangle}
        />
      </div>
    </section>
  {/snippet}
</ViewLayout>
