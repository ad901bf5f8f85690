<script lang="ts">
  import type { Problem } from '../../src-core/problem/problem.ts';
  import { useApp } from '../state/context.ts';
  import Equation from './Equation.svelte';

  const { workbench } = useApp();

  // While a formula is half typed, the last equation that made sense stays in view.
  let lastValid: Problem | undefined;
  const problem = $derived.by(() => {
    lastValid = workbench.normalForm ?? lastValid;
    return lastValid;
  });
</script>

{#if problem}<div class:muted={!workbench.normalForm}><Equation {problem} /></div>{/if}
