<script lang="ts">
  import { useApp } from '../state/context.ts';
  import { shownCoefficients } from './layout.ts';
  import ProblemField from './ProblemField.svelte';

  const COEFFICIENTS = {
    capacity: { label: 'Capacity', symbol: String.raw`\rho`, blank: 1 },
    diffusion: { label: 'Diffusion', symbol: 'a', blank: 1 },
    convection: { label: 'Convection', symbol: 'b', blank: 0 },
    reaction: { label: 'Reaction', symbol: 'c', blank: 0 },
    source: { label: 'Source', symbol: 'f', blank: 0 },
  };
  const { workbench } = useApp();
</script>

{#each shownCoefficients(workbench.problem) as path (path)}
  {@const { label, symbol, blank } = COEFFICIENTS[path]}
  <ProblemField {path} {label} {symbol} placeholder="{blank} ({path})" />
{/each}
