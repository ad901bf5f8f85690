<script lang="ts">
  import { stepAt } from '../../charts/sequences.ts';
  import SeriesName from '../../charts/SeriesName.svelte';
  import Deferred from '../../controls/Deferred.svelte';
  import Tex from '../../controls/Tex.svelte';
  import { count, scientificOrAbsent } from '../../format.ts';
  import { useApp } from '../../state/context.ts';
  import type { PackedResult } from '../../worker/packed.ts';
  import { termsOf } from './charts.ts';

  const { result, weighted }: { result: PackedResult; weighted: boolean } = $props();
  const { timeline } = useApp();
  const { mesh, contributions } = $derived(result);
  const terms = $derived(termsOf(result));
  const j = $derived(stepAt(mesh, timeline.cursor ?? Infinity));
  const factor = $derived(weighted ? contributions.weight[j] : 1);
</script>

<section class="stack" aria-label="Terms">
  <div class="row step">
    <h2 class="fill">Step {count(j + 1)}</h2>
    <span>τ {scientificOrAbsent(mesh[j + 1] - mesh[j])},</span>
    <span>weight {contributions.weight[j]?.toPrecision(3)}</span>
  </div>
  {#each terms as { name, formula, meaning, style, values } (name)}
    <div class="term">
      <div class="row">
        <h3 class="fill"><SeriesName {...style} /></h3>
        <span class="number">
          {values[j] < Infinity ? scientificOrAbsent(factor * values[j]) : 'unavailable'}
        </span>
      </div>
      <p class="formula"><Deferred><Tex tex={formula} /></Deferred></p>
      <p class="muted">{meaning}</p>
    </div>
  {/each}
</section>

<style>
  .step {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .term {
    padding-top: 6px;
    border-top: 1px solid var(--line);
  }
  .formula {
    padding: 2px 0;
  }
</style>
