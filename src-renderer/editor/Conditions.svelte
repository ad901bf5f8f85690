<!-- The initial values and the conditions at the ends. -->
<script lang="ts">
  import { SIDES, sidesOf, type SidesFile } from '../../src-core/problem/file.ts';
  import { listed } from '../format.ts';
  import { useApp } from '../state/context.ts';
  import Boundary from './Boundary.svelte';
  import ByUnknown from './ByUnknown.svelte';
  import FaultsAt from './FaultsAt.svelte';

  const { workbench } = useApp();
  const isRing = $derived(workbench.problem.boundary === 'periodic');
  const still = $derived(
    workbench.unknowns.flatMap(({ name, diffuses }) => (diffuses ? [] : name)),
  );
  /** The conditions that joining the ends set aside. */
  let aside: SidesFile | undefined;

  function join(joined: boolean): void {
    if (joined) aside = sidesOf(workbench.problem);
    workbench.editProblem('', (problem) => (problem.boundary = joined ? 'periodic' : aside));
  }
</script>

<ByUnknown
  key="initial"
  label="Initial value"
  time="0"
  placeholder={workbench.unknowns.length > 1 ? 'initial value' : '0 (initial value)'}
/>
{#if !isRing}
  {#each SIDES as side (side)}<Boundary {side} />{/each}
  {#if still.length > 0}
    <p class="muted">
      {listed(still)}
      {still.length > 1 ? 'do not diffuse, and take' : 'does not diffuse, and takes'} no condition.
    </p>
  {/if}
{/if}
<label class="row">
  <input type="checkbox" checked={isRing} onchange={(event) => join(event.currentTarget.checked)} />
  Periodic: the ends are joined in a ring
</label>
<FaultsAt path="boundary" />
