<script lang="ts">
  import { METHODS } from '../../src-core/methods.ts';
  import { typesetEquation } from '../../src-core/problem/draft.ts';
  import { writeProblemFile } from '../../src-core/problem/format.ts';
  import DataTable from '../controls/DataTable.svelte';
  import Tex from '../controls/Tex.svelte';
  import Equation from '../editor/Equation.svelte';
  import { runNotation } from '../notation.ts';
  import { normalForm } from '../state/reading.ts';
  import BoundDetails from '../views/bounds/BoundDetails.svelte';
  import { timingTable } from '../views/compare/saving.ts';
  import { omissionInWords } from '../views/coverage.ts';
  import { eventsTable, outputsOf } from '../views/outputs/enclosures.ts';
  import TimesTable from '../views/outputs/TimesTable.svelte';
  import { shownTables } from '../views/study/tables.ts';
  import { hasTerms } from '../views/theorems.ts';
  import { summaryOf } from '../views/wording.ts';
  import type { ReportContents } from './report.ts';
  import { reproductionOf } from './reproduce.ts';

  const {
    run,
    comparison,
    timings,
    study,
    figures,
  }: ReportContents & { figures: { title: string; url: string }[] } = $props();
  const problem = $derived(normalForm(run.problem));
  const notation = $derived(runNotation(problem, run.result));
  const { answer, detail, shortfall } = $derived(
    summaryOf(run.result, problem, comparison?.uniform),
  );
  const typed = $derived(Object.entries(typesetEquation(run.problem)));
  const outputs = $derived(outputsOf(run.result));
  const method = $derived(METHODS[run.result.method]);
  const parameters = $derived(
    Object.entries({ ...problem.parameters, ...problem.parameterFormulas }).map((entry) =>
      entry.join(' = '),
    ),
  );
  const { command, problemFile, meshFile } = $derived(reproductionOf(run));
</script>

<h1>{problem.name || 'Untitled'}, by {method.label}</h1>
<p>{problem.description}</p>
<p class="verdict">
  {answer}
  {detail}
  {shortfall}
  {omissionInWords(run.result)}
</p>

<h2>Problem</h2>
{#if typed.length > 0}
  {#each typed as [key, tex] (key)}<p>
      {key === 'equation' ? '' : `At the ${key} ${problem.rectangle ? 'side' : 'end'}: `}<Tex
        {tex}
        output="mathml"
      />
    </p>{/each}
  <p>This was read as:</p>
{/if}
<Equation {problem} output="mathml" />
{#if parameters.length > 0}<p>with {parameters.join(', ')}.</p>{/if}

{#if run.result.history}<TimesTable
    result={run.result}
    history={run.result.history}
    {notation}
  />{/if}
{#if outputs.events.length > 0}<DataTable table={eventsTable(run.result)} />{/if}
{#each [...outputs.quantities, ...outputs.events] as { name, note } (name)}
  {#if note}<p>{name}: {note}</p>{/if}
{/each}

<BoundDetails result={run.result} {notation} />
{#if comparison && timings}<DataTable
    table={timingTable(run.result, comparison.uniform, timings)}
  />{/if}
{#each study ? shownTables(study, problem) : [] as table, k (k)}<DataTable {table} />{/each}

<h2>Charts</h2>
{#each figures as { title, url }, k (k)}<img data-src={url} alt={title} />{/each}

{#if hasTerms(run.result)}
  <h2>The estimator’s terms</h2>
  <dl>
    {#each method.terms as { name, symbol, formula, meaning } (name)}
      <dt>{symbol}: <Tex tex={formula} output="mathml" /></dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>
{/if}

<h2>To repeat this run with Taubound</h2>
<pre>{command}</pre>
{#if meshFile}<p>{meshFile.name} is the mesh that the run was given; the window exports it.</p>{/if}
<p>{problemFile ? `Save this as ${problemFile}:` : 'The problem is built in:'}</p>
<pre>{writeProblemFile(run.problem)}</pre>
