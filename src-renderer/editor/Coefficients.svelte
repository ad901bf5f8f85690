<!-- Named in words, as the user's own names may have taken their letters. -->
<script lang="ts">
  import { useApp } from '../state/context.ts';
  import { shownCoefficients } from './layout.ts';
  import ProblemField from './ProblemField.svelte';

  const COEFFICIENTS = {
    capacity: { label: 'Capacity', placeholder: '1' },
    diffusion: { label: 'Diffusion', placeholder: '1' },
    convection: { label: 'Convection', placeholder: '0' },
    reaction: { label: 'Reaction', placeholder: '0' },
    source: { label: 'Source', placeholder: '0' },
  };
  const { workbench } = useApp();
</script>

<div class="stack">
  {#each shownCoefficients(workbench.problem) as path (path)}
    <ProblemField {path} {...COEFFICIENTS[path]} />
  {/each}
</div>

<style>
  .stack {
    --label-width: 70px;
    gap: 4px;
  }
</style>
