<script lang="ts">
  import { typesetName } from '../../../src-core/formula/typeset-atoms.ts';
  import type { Study } from '../../../src-core/result.ts';
  import Chart from '../../charts/Chart.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Select from '../../controls/Select.svelte';
  import Tex from '../../controls/Tex.svelte';
  import { count } from '../../format.ts';
  import { useApp } from '../../state/context.ts';
  import { unpack } from '../../worker/packed.ts';
  import AnalysisButton from '../AnalysisButton.svelte';
  import Empty from '../Empty.svelte';
  import { whyNoTheorems } from '../theorems.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import {
    efficiencyChart,
    enclosureChart,
    remark5Rows,
    remark5Table,
    type EulerSolution,
  } from './charts.ts';

  const statements = (u: string): Record<EulerSolution, string> => ({
    oneStep: String.raw`\bigl|\,\|${u} - V\| - 2\|W - V\|\,\bigr| \le \eta`,
    twoStep: String.raw`\bigl|\,\|${u} - W\| - \|W - V\|\,\bigr| \le \eta`,
  });
  const { analyses, screen, workbench } = useApp();
  const finest = $derived(
    Object.fromEntries(analyses.remark5Choices.map((steps) => [steps, `${count(steps)} steps`])),
  );
  const { answer, stale } = $derived(analyses.remark5);
  const reason = $derived(whyNoTheorems(workbench.normalForm));
  const rows = $derived(
    answer && !reason ? remark5Rows(unpack<Study>(answer.value), screen.eulerSolution) : [],
  );
</script>

<ViewLayout {stale}>
  {#if rows.length > 0}
    <Chart spec={enclosureChart(rows, workbench.notation)} grow={1.6} />
    <Chart spec={efficiencyChart(rows)} />
  {:else}
    <Empty {reason} text="Press Compute to refine a mesh for backward Euler." />
  {/if}

  {#snippet side()}
    <section class="stack">
      <h2>An asymptotically exact bound</h2>
      <p>
        V takes one Euler step on each interval, and W takes two. Theorem 11 bounds the error of 2W
        − V by η, so
      </p>
      <Tex tex={statements(typesetName(workbench.notation.unknown))[screen.eulerSolution]} />
      <p>η is of second order and ‖W−V‖ of first, so the two sides close in on the time error.</p>
    </section>
    <div class="stack choices">
      <Select
        label="Error of"
        value={screen.eulerSolution}
        options={{ oneStep: 'V (one step)', twoStep: 'W (two steps)' }}
        onchange={(solution) => (screen.eulerSolution = solution)}
      />
      <Select
        label="Up to"
        value={String(analyses.remark5Finest)}
        options={finest}
        onchange={(steps) => (analyses.remark5Finest = Number(steps))}
      />
      <AnalysisButton analysis={analyses.remark5} label="Compute" />
    </div>
    {#if rows.length > 0}<DataTable table={remark5Table(rows)} />{/if}
  {/snippet}
</ViewLayout>

<style>
  .choices {
    --label-width: 48px;
  }
</style>
