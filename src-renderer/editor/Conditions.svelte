<!-- The initial values and the conditions on the sides. -->
<script lang="ts">
  import { SIDE_NAMES } from '../../src-core/problem/rectangle/rectangle.ts';
  import { listed } from '../format.ts';
  import { useApp } from '../state/context.ts';
  import Boundary from './Boundary.svelte';
  import ByUnknown from './ByUnknown.svelte';
  import FaultsAt from './FaultsAt.svelte';
  import { isJoined, openSides } from './shape.ts';

  const { workbench } = useApp();
  const { problem, isRectangle } = $derived(workbench);
  const still = $derived(
    workbench.unknowns.flatMap(({ name, diffuses }) => (diffuses ? [] : name)),
  );

  function join(direction: number, joined: boolean): void {
    workbench.editProblem('', (file) => workbench.shapeEdits.join(file, direction, joined));
  }
</script>

<ByUnknown
  key="initial"
  label="Initial value"
  time="0"
  placeholder={workbench.unknowns.length > 1 ? 'initial value' : '0 (initial value)'}
/>
{#each SIDE_NAMES.slice(0, isRectangle ? 2 : 1) as sides, direction (direction)}
  {@const joined = isJoined(problem, direction)}
  {#each joined ? [] : sides as side (side)}<Boundary {side} />{/each}
  <label class="row">
    <input
      type="checkbox"
      checked={joined}
      onchange={(event) => join(direction, event.currentTarget.checked)}
    />
    Periodic: {isRectangle ? `${listed(sides)} are joined` : 'the ends are joined in a ring'}
  </label>
{/each}
{#if still.length > 0 && openSides(problem).length > 0}
  <p class="muted">
    {listed(still)}
    {still.length > 1 ? 'do not diffuse, and take' : 'does not diffuse, and takes'} no condition.
  </p>
{/if}
<FaultsAt path="boundary" />
