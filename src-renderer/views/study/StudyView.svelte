<script lang="ts">
  import { TABLE_FORMATS } from '../../../src-core/exchange/index.ts';
  import type { Study } from '../../../src-core/result.ts';
  import Chart from '../../charts/Chart.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Field from '../../controls/Field.svelte';
  import Select from '../../controls/Select.svelte';
  import { useApp } from '../../state/context.ts';
  import { normalForm } from '../../state/reading.ts';
  import { unpack } from '../../worker/packed.ts';
  import AnalysisButton from '../AnalysisButton.svelte';
  import { askedCoverage, COVERAGE_LABELS } from '../coverage.ts';
  import Empty from '../Empty.svelte';
  import { whyNoTheorems } from '../theorems.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import { convergenceChart } from './charts.ts';
  import { shownTables } from './tables.ts';

  const { analyses, exports, workbench } = useApp();
  const { answer, stale } = $derived(analyses.study);
  const { notation } = $derived(workbench);
  const reason = $derived(whyNoTheorems(answer && normalForm(answer.request.problem)));
  const { studySteps } = $derived(analyses);
</script>

<ViewLayout {stale}>
  {#if answer && answer.value.rows.length > 0}
    {#each shownTables(unpack<Study>(answer.value), normalForm(answer.request.problem)) as table, k (k)}
      <div class="table"><DataTable {table} /></div>
    {/each}
    <div class="row">
      {#each TABLE_FORMATS as format (format.id)}
        <button onclick={() => exports.study(format)}>Export {format.label}</button>
      {/each}
    </div>
  {:else}
    <Empty text="Press Run study to tabulate errors, orders and bounds." />
  {/if}

  {#snippet side()}
    <section class="stack form">
      <h2>Convergence study</h2>
      <Field
        label="Steps"
        value={analyses.studyText}
        errors={Array.isArray(studySteps) ? [] : [studySteps]}
        oninput={(text) => (analyses.studyText = text)}
        onenter={() => analyses.study.start()}
      />
      <Select
        label="Spacing"
        value={analyses.studySpacing}
        options={{ paired: 'Paired: τ, 2τ, τ, 2τ, …', uniform: 'Uniform' }}
        onchange={(spacing) => (analyses.studySpacing = spacing)}
      />
      <AnalysisButton analysis={analyses.study} label="Run study" automatic={!answer} />
      {#if answer?.value.status === 'cancelled'}<p>
          The study was cancelled before its last row.
        </p>{/if}
      {#if answer?.value.reason}<p>{answer.value.reason}</p>{/if}
    </section>
    {#if answer && answer.value.rows.length > 0}
      <p class="muted">
        The time error is the distance at {notation.finalTime} to a much finer solution in the same space.
        The efficiency is that error divided by a theorem’s bound, which is for that time too. Lower and
        Upper concern the error {COVERAGE_LABELS[
          askedCoverage(answer.request.problem, answer.request.options)
        ]}.
      </p>
      {#if reason}<p>{reason}</p>{/if}
      <div class="chart">
        <Chart spec={convergenceChart(unpack<Study>(answer.value), notation)} />
      </div>
    {/if}
  {/snippet}
</ViewLayout>

<style>
  .form {
    --label-width: 50px;
  }
  .table {
    max-width: 860px;
    padding: 2px 10px 10px 0;
  }
  .chart {
    display: flex;
    flex: 1 0 260px;
    max-height: 520px;
  }
</style>
