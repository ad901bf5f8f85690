<!-- What a bound rests on. The report shows it too, so it reads nothing of the app's state. -->
<script lang="ts">
  import { briefDown } from '../../../src-core/outputs/wording.ts';
  import DataTable from '../../controls/DataTable.svelte';
  import { countWithNoun, decimal, listed } from '../../format.ts';
  import type { Notation } from '../../notation.ts';
  import type { PackedResult } from '../../worker/packed.ts';
  import { hasTheorems } from '../theorems.ts';
  import { isGuaranteed } from '../wording.ts';
  import { partsTable, theoremTable, unknownsTable } from './tables.ts';

  const SYMBOLS = {
    kappa0: 'κ₀',
    gamma: 'γ',
    kappa1: 'κ₁',
    kappa1Prime: 'κ₁′',
    kappa2: 'κ₂',
    kappa2Prime: 'κ₂′',
  };
  const { result, notation }: { result: PackedResult; notation: Notation } = $props();
  const { bound, green, space, notes, warnings } = $derived(result);

  function constants(set: (typeof green.sets)[number]): string {
    const keys = Object.keys(SYMBOLS) as (keyof typeof SYMBOLS)[];
    return keys.map((key) => `${SYMBOLS[key]}\u00a0=\u00a0${decimal(set[key])}`).join(', ');
  }
</script>

{#snippet list(items: string[])}
  <ul>
    {#each items as item, k (k)}<li>{item}</li>{/each}
  </ul>
{/snippet}

{#if result.unknowns}<DataTable table={unknownsTable(result)} />{/if}
<section class="stack">
  {#if isGuaranteed(bound)}
    <h2>What the guarantee rests on</h2>
    <p>
      The distance to the certified history: a companion solution of high order, whose own error a
      barrier bounds at every {listed([...notation.coordinates, 't'])}, by the maximum principle.
      Round-off has an allowance, not a formal proof.
    </p>
  {:else}
    <h2>
      {bound.kind === 'estimated' ? 'Why this is an estimate' : 'What this estimate leaves out'}
    </h2>
    {@render list(bound.assumptions)}
    {#if bound.guaranteedUntil}
      <p>The error is guaranteed until t = {briefDown(bound.guaranteedUntil)}.</p>
    {/if}
  {/if}
  {#if space}
    <p class="muted">
      In space: {countWithNoun(space.elements, 'element')} of degree {space.degree}, with {countWithNoun(
        space.unknowns,
        'degree of freedom',
        'degrees of freedom',
      )}.
    </p>
  {/if}
</section>
{#if warnings.length + notes.length > 0}
  <section class="stack">
    <h2>Notes</h2>
    {@render list([...warnings, ...notes])}
  </section>
{/if}
{#if bound.parts}<DataTable table={partsTable(bound.parts, bound)} />{/if}
{#if hasTheorems(result)}<DataTable table={theoremTable(result, notation)} />{/if}
{#if green.sets.length > 0}
  <section class="stack">
    <h2>The theorems’ constants, as {green.origin}</h2>
    {#each green.sets as set, k (k)}
      <p>{constants(set)}. <span class="muted">{set.basis}</span></p>
    {/each}
  </section>
{/if}
