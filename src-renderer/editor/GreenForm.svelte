<script lang="ts">
  import { isGiven } from '../../src-core/problem/file.ts';
  import Tex from '../controls/Tex.svelte';
  import { useApp } from '../state/context.ts';
  import { whyNoTheorems } from '../views/theorems.ts';
  import FaultsAt from './FaultsAt.svelte';
  import ProblemField from './ProblemField.svelte';

  const CONSTANTS = [
    { key: 'kappa0', symbol: String.raw`\kappa_0`, blank: 'required' },
    { key: 'gamma', symbol: String.raw`\gamma`, blank: 'required' },
    { key: 'kappa1', symbol: String.raw`\kappa_1`, blank: 'unknown' },
    { key: 'kappa1Prime', symbol: String.raw`\kappa_1'`, blank: '0' },
    { key: 'kappa2', symbol: String.raw`\kappa_2`, blank: 'unknown' },
    { key: 'kappa2Prime', symbol: String.raw`\kappa_2'`, blank: '0' },
  ];
  const { workbench } = useApp();
  const reason = $derived(whyNoTheorems(workbench.normalForm));
  const typed = $derived(Object.values(workbench.problem.green ?? {}).some(isGiven));
</script>

{#if reason}<p>{reason}</p>{/if}
<Tex tex={String.raw`\|\partial_t^p G(t)\|_1 \le (\kappa_p / t^p + \kappa_p')\, e^{-\gamma t}`} />
<p class="muted">Only the theorems use typed constants, and as an assumption.</p>
{#each CONSTANTS as { key, symbol, blank } (key)}
  <ProblemField path="green.{key}" label={key} {symbol} placeholder={typed ? blank : 'derived'} />
{/each}
<FaultsAt path="green" />
<button
  disabled={!typed}
  onclick={() => workbench.editProblem('green', (problem) => delete problem.green)}
>
  Derive them instead
</button>
