<!-- The initial value and the conditions at the ends. -->
<script lang="ts">
  import { SIDES, sidesOf, type SidesFile } from '../../src-core/problem/file.ts';
  import { useApp } from '../state/context.ts';
  import Boundary from './Boundary.svelte';
  import FaultsAt from './FaultsAt.svelte';
  import ProblemField from './ProblemField.svelte';
  import { callTex } from './symbols.ts';

  const { workbench } = useApp();
  const isRing = $derived(workbench.problem.boundary === 'periodic');
  /** The conditions that joining the ends set aside. */
  let aside: SidesFile | undefined;

  function join(joined: boolean): void {
    if (joined) aside = sidesOf(workbench.problem);
    workbench.editProblem('', (problem) => (problem.boundary = joined ? 'periodic' : aside));
  }
</script>

<ProblemField
  path="initial"
  label="Initial value"
  symbol={callTex(workbench.notation, '0')}
  placeholder="0 (initial value)"
/>
{#if !isRing}
  {#each SIDES as side (side)}<Boundary {side} />{/each}
{/if}
<label class="row">
  <input type="checkbox" checked={isRing} onchange={(event) => join(event.currentTarget.checked)} />
  Periodic: the ends are joined in a ring
</label>
<FaultsAt path="boundary" />
