<!-- The equation's field, the same typeset, and the normal form that it was read as. -->
<script lang="ts">
  import { isRecord } from '../../src-core/named-entries.ts';
  import { typesetEquation } from '../../src-core/problem/draft.ts';
  import { equationsOf, type ProblemFile } from '../../src-core/problem/file.ts';
  import Tex from '../controls/Tex.svelte';
  import { useApp } from '../state/context.ts';
  import Equation from './Equation.svelte';
  import { followEquation } from './names.ts';
  import { readField } from './paths.ts';
  import ProblemField from './ProblemField.svelte';

  const { screen, workbench } = useApp();
  const { equation, left, right } = $derived(typesetEquation(workbench.problem));

  // While the equation is half typed, the last one that made sense stays in view.
  let lastSound: string | undefined;
  const shown = $derived.by(() => {
    if (equation || equationsOf(workbench.problem).length === 0) lastSound = equation;
    return lastSound;
  });

  function follow(problem: ProblemFile): void {
    followEquation(problem);
    // The equation names the unknown, so the initial value need not repeat a name that may change.
    if (isRecord(problem.initial)) problem.initial = readField(problem, 'initial');
  }
</script>

<ProblemField
  path="equation"
  label="Equation"
  caption=""
  placeholder="An equation, such as u_t = k*u_xx"
  {follow}
/>
<!-- A long formula scrolls, and so must be within reach of the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="typeset" role="group" aria-label="Typeset equation" tabindex="0">
  <p class="main" class:muted={!equation}>
    {#if shown}<Tex tex={shown} />{/if}
  </p>
  <p class="ends">
    {#each Object.entries({ left, right }) as [side, tex] (side)}
      {#if tex}<span><span class="muted">{side}:</span> <Tex {tex} /></span>{/if}
    {/each}
  </p>
</div>
<details bind:open={screen.normalForm}>
  <summary class="muted">Read as</summary>
  {#if !workbench.normalForm}
    <p class="muted">The normal form appears once nothing is missing or at fault.</p>
  {:else if screen.normalForm}
    <Equation problem={workbench.normalForm} label="Normal form" />
  {/if}
</details>

<style>
  .typeset {
    position: relative;
    padding: 2px 0;
    overflow: auto hidden;
  }
  .main {
    min-height: 1.5em;
    font-size: 15px;
  }
  .ends {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 18px;
  }
  summary {
    font-weight: 400;
  }
  summary::marker {
    font-size: 9px;
  }
</style>
