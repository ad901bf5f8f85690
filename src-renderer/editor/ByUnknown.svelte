<!-- The initial value or the exact solution: a field for each unknown. -->
<script lang="ts">
  import { useApp } from '../state/context.ts';
  import FaultsAt from './FaultsAt.svelte';
  import ProblemField from './ProblemField.svelte';
  import type { FormulaKey } from './slots.ts';
  import { callTex } from './symbols.ts';

  interface Props {
    key: FormulaKey;
    label: string;
    /** The time in the symbol of each field. */
    time: string;
    placeholder: string;
  }
  const { key, label, time, placeholder }: Props = $props();
  const { workbench } = useApp();
  const slots = $derived(workbench.slots[key]);
</script>

{#each slots as { path, unknown }, k (k)}
  {@const name = unknown ?? path.slice(key.length + 1)}
  <ProblemField
    {path}
    {placeholder}
    label={path === key ? label : `${label} of ${name}`}
    symbol={name ? callTex(name, workbench.notation.coordinates, time) : undefined}
  />
{/each}
{#if slots[0].path !== key}<FaultsAt path={key} />{/if}
