<!-- The equations, the conditions typeset, and the normal form that they were read as. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { typesetEntries } from '../../src-core/problem/draft.ts';
  import { conditionEntries } from '../../src-core/problem/file.ts';
  import { PROBLEM_LIMITS } from '../../src-core/problem/limits.ts';
  import Tex from '../controls/Tex.svelte';
  import { useApp } from '../state/context.ts';
  import { EquationEdits } from './equation-edits.ts';
  import Equation from './Equation.svelte';
  import { equationPaths } from './layout.ts';
  import { openSides } from './shape.ts';
  import TypedEquation from './TypedEquation.svelte';
  import { equationRows } from './unknowns.ts';

  const { screen, workbench } = useApp();
  const edits = new EquationEdits(workbench.shapeEdits);
  const rows = $derived(equationRows(workbench.problem));
  const paths = $derived(equationPaths(workbench.problem));
  const typeset = $derived(typesetEntries(workbench.problem));
  let list: HTMLElement;

  async function focus(row: number): Promise<void> {
    await tick();
    list.querySelectorAll('textarea')[Math.min(row, rows.length - 1)].focus();
  }

  function add(): void {
    workbench.editProblem('', (problem) => edits.add(problem));
    void focus(Infinity);
  }

  function remove(row: number): void {
    workbench.editProblem('', (problem) => edits.remove(problem, row));
    void focus(row);
  }
</script>

<div class="stack" bind:this={list}>
  {#each rows as text, row (row)}
    {@const path = paths[row]}
    <TypedEquation
      {path}
      {text}
      tex={typeset[path]}
      number={rows.length > 1 ? row + 1 : undefined}
      oninput={(text) => workbench.editProblem(path, (problem) => edits.write(problem, row, text))}
      onremove={() => remove(row)}
    />
  {/each}
</div>
<!-- A long formula scrolls, and so must be within reach of the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="ends" role="group" aria-label="Typeset conditions" tabindex="0">
  {#each openSides(workbench.problem) as side (side)}
    {@const lines = conditionEntries(workbench.problem, side).flatMap(
      ({ field }) => typeset[field] ?? [],
    )}
    {#if lines.length > 0}
      <p>
        <span class="muted">{side}:</span>
        {#each lines as tex, k (k)}<Tex tex={k + 1 < lines.length ? `${tex},` : tex} />{/each}
      </p>
    {/if}
  {/each}
</div>
<div class="foot">
  <button class="quiet" disabled={rows.length >= PROBLEM_LIMITS.unknowns} onclick={add}>
    Add an equation
  </button>
  <details bind:open={screen.normalForm}>
    <summary class="muted">Read as</summary>
    {#if !workbench.normalForm}
      <p class="muted">The normal form appears once nothing is missing or at fault.</p>
    {:else if screen.normalForm}
      <Equation problem={workbench.normalForm} label="Normal form" />
    {/if}
  </details>
</div>

<style>
  .stack {
    gap: 3px;
  }
  .ends,
  .ends p {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 2px 6px;
  }
  .ends {
    position: relative;
    column-gap: 18px;
    overflow: auto hidden;
  }
  .foot {
    position: relative;
  }
  button.quiet {
    position: absolute;
    right: 0;
    height: 20px;
    padding: 0 5px;
    color: var(--accent);
  }
  summary {
    width: fit-content;
    font-weight: 400;
    line-height: 20px;
  }
  summary::marker {
    font-size: 9px;
  }
</style>
