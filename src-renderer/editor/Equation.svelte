<script lang="ts">
  import type { Problem } from '../../src-core/problem/problem.ts';
  import { typesetEquations } from '../../src-core/problem/typeset.ts';
  import Tex from '../controls/Tex.svelte';

  interface Props {
    problem: Problem;
    label?: string;
    output?: 'mathml';
  }
  const { problem, label = 'Typeset equation', output }: Props = $props();
  const equations = $derived(typesetEquations(problem));
</script>

<!-- A long formula scrolls, and so must be within reach of the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="equation" role="group" aria-label={label} tabindex="0">
  {#each equations as { equation, region, coefficients, initial, left, right, bottom, top }, row (row)}
    <p class="main"><Tex tex={equation} {output} /></p>
    {#each [...(row === 0 ? [region] : []), ...coefficients, initial] as tex, k (k)}
      <p><Tex {tex} {output} /></p>
    {/each}
    <p class="ends">
      {#each [left, right, bottom, top] as tex, k (k)}{#if tex}<Tex {tex} {output} />{/if}{/each}
    </p>
  {/each}
</div>

<style>
  .equation {
    position: relative;
    overflow: auto;
  }
  p {
    padding: 1px 0;
  }
  .main {
    font-size: 15px;
  }
  .ends {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 18px;
  }
  .ends + .main {
    margin-top: 4px;
    border-top: 1px solid var(--line);
  }
</style>
