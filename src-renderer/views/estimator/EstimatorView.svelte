<script lang="ts">
  import Chart from '../../charts/Chart.svelte';
  import Select from '../../controls/Select.svelte';
  import { useApp } from '../../state/context.ts';
  import { coverageOf, termsConcernFinalTime } from '../coverage.ts';
  import Empty from '../Empty.svelte';
  import { hasShares, hasTerms, whyNoTheorems } from '../theorems.ts';
  import ViewLayout from '../ViewLayout.svelte';
  import {
    branchChart,
    runningSumChart,
    shareChart,
    signedSumChart,
    termsChart,
  } from './charts.ts';
  import Terms from './Terms.svelte';

  const TERMS = { weighted: 'Terms, weighted', unweighted: 'Terms, unweighted' };
  const { replay, screen, workbench } = useApp();
  const { shown, notation } = $derived(replay);
  const hasSigns = $derived(shown?.contributions.signed !== undefined);
  const options = $derived({
    ...(shown && hasTerms(shown) && TERMS),
    ...(hasSigns && { signed: 'Signed errors' }),
  });
  const mode = $derived(
    screen.estimator in options ? screen.estimator : 'weighted' in options ? 'weighted' : 'signed',
  );
  const reason = $derived(whyNoTheorems(replay.problem));
</script>

{#if shown && !hasShares(shown)}
  <Empty
    reason="{reason} This run’s error is not divided among its steps. Run a method other than Radau to see the signed error of each."
  />
{:else if shown}
  <ViewLayout stale={workbench.stale}>
    {#if mode === 'signed'}
      <Chart spec={shareChart(shown, notation)} timed />
      <Chart spec={signedSumChart(shown)} timed />
    {:else}
      {@const branches = branchChart(shown)}
      <Chart spec={termsChart(shown, mode === 'weighted')} timed grow={2} />
      {#if branches}<Chart spec={branches} timed grow={0} />{/if}
      {#if termsConcernFinalTime(shown)}<Chart
          spec={runningSumChart(shown)}
          timed
          grow={1.3}
        />{/if}
    {/if}

    {#snippet side()}
      <div class="stack">
        <Select
          label="Show"
          value={mode}
          {options}
          onchange={(choice) => (screen.estimator = choice)}
        />
        <p class="muted">
          {#if !hasTerms(shown)}
            Each step’s signed error is what it leaves at {notation.finalTime === 'T'
              ? 'the final time'
              : notation.finalTime}. They are measured against a much finer solution, and need no
            theorem.
          {:else if mode === 'signed'}
            The terms below bound each step’s error alone. The signed errors show how much of that
            cancels by the final time.
          {:else if !termsConcernFinalTime(shown)}
            Each step’s terms are what it adds to the bound at the next time that is covered.
          {:else}
            The weight is how much of a step’s terms is left at the final time.
          {/if}
          {#if coverageOf(shown) !== 'final' && termsConcernFinalTime(shown)}
            These charts concern the error at {notation.finalTime} alone, while the mesh serves every
            time that is covered.
          {/if}
        </p>
      </div>
      {#if reason}<p>{reason}</p>{/if}
      {#if hasTerms(shown)}<Terms result={shown} weighted={mode === 'weighted'} />{/if}
    {/snippet}
  </ViewLayout>
{:else}
  <Empty />
{/if}
