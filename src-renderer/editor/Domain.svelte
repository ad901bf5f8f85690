<script lang="ts">
  import { typesetName } from '../../src-core/formula/typeset-atoms.ts';
  import { checkProblemFile } from '../../src-core/problem/format.ts';
  import type { Symmetry } from '../../src-core/problem/problem.ts';
  import Choice from '../controls/Choice.svelte';
  import NameField from '../controls/NameField.svelte';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import FaultsAt from './FaultsAt.svelte';
  import { followSymmetry, setCoordinate } from './names.ts';
  import ProblemField from './ProblemField.svelte';

  const SHAPES: Record<Symmetry, string> = { slab: 'slab', cylinder: 'cylinder', sphere: 'sphere' };
  const ENDS = [
    { label: 'Left end', subscript: 'L' },
    { label: 'Right end', subscript: 'R' },
    { label: 'Bottom end', subscript: 'B' },
    { label: 'Top end', subscript: 'T' },
  ];
  const { notices, workbench } = useApp();
  const { isRectangle } = $derived(workbench);
  const { coordinates, finalTime } = $derived(workbench.notation);
  // A radial operator that is written out sets the symmetry by itself.
  const symmetry = $derived(workbench.problem.symmetry ?? workbench.normalForm?.symmetry ?? 'slab');

  function setSymmetry(chosen: Symmetry): void {
    workbench.editProblem('', (problem) => {
      problem.symmetry = chosen === 'slab' ? undefined : chosen;
      if (!isRectangle) followSymmetry(problem);
    });
  }

  function rename(name: string, direction = 0): void {
    workbench.editProblem('coordinate', (problem) => {
      setCoordinate(problem, name, direction);
      checkProblemFile({ domain: problem.domain, finalTime: 1 });
    });
  }
</script>

{#snippet ends(direction: number)}
  {#each [2 * direction, 2 * direction + 1] as end (end)}
    {@const { label, subscript } = ENDS[end]}
    {@const symbol = `{${typesetName(coordinates[direction])}}_${subscript}`}
    <ProblemField path="domain.{end}" {label} {symbol} />
  {/each}
{/snippet}

<Choice
  label="Domain"
  quiet
  value={isRectangle ? 'rectangle' : 'interval'}
  options={{ interval: 'an interval', rectangle: 'a rectangle' }}
  onchange={() => notices.attempt(() => workbench.switchShape())}
/>
{#if isRectangle}
  <!-- A rectangle has no symmetry. One that a file gives is shown so that it can be cleared. -->
  {#if symmetry !== 'slab'}
    <Select label="Shape" value={symmetry} options={SHAPES} onchange={setSymmetry} />
  {/if}
  <FaultsAt path="symmetry" />
  <div class="axes">
    {#each ['Across', 'Up'] as caption, direction (direction)}
      <div class="stack">
        <NameField
          label="Coordinate {caption.toLowerCase()}"
          {caption}
          value={coordinates[direction]}
          onname={(name) => rename(name, direction)}
        />
        {@render ends(direction)}
      </div>
    {/each}
  </div>
{:else}
  <div class="pair">
    <Select label="Shape" value={symmetry} options={SHAPES} onchange={setSymmetry} />
    <div class="coordinate">
      <NameField label="Coordinate" value={coordinates[0]} onname={rename} />
    </div>
  </div>
  <FaultsAt path="symmetry" />
  {@render ends(0)}
{/if}
<ProblemField
  path="finalTime"
  label="Final time"
  symbol={finalTime === 'T' ? 'T' : String.raw`t_\mathrm{end}`}
/>

<style>
  .pair,
  .axes {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 118px;
    gap: 10px;
    align-items: start;
  }
  .coordinate {
    --label-width: 68px;
  }
  .axes {
    grid-template-columns: minmax(0, 1fr) minmax(0, calc(50% - 16px));
  }
  .axes > :last-child {
    --label-width: 22px;
  }
  .stack {
    gap: 4px;
  }
</style>
