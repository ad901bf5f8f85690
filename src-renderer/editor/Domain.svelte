<script lang="ts">
  import { typesetName } from '../../src-core/formula/typeset-atoms.ts';
  import { checkProblemFile } from '../../src-core/problem/format.ts';
  import type { Symmetry } from '../../src-core/problem/problem.ts';
  import NameField from '../controls/NameField.svelte';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import FaultsAt from './FaultsAt.svelte';
  import { followSymmetry, setCoordinate } from './names.ts';
  import ProblemField from './ProblemField.svelte';

  const SHAPES: Record<Symmetry, string> = { slab: 'slab', cylinder: 'cylinder', sphere: 'sphere' };
  const { workbench } = useApp();
  const { coordinate, finalTime } = $derived(workbench.notation);
  const x = $derived(`{${typesetName(coordinate)}}`);
  // A radial operator that is written out sets the symmetry by itself.
  const symmetry = $derived(workbench.problem.symmetry ?? workbench.normalForm?.symmetry ?? 'slab');

  function setSymmetry(chosen: Symmetry): void {
    workbench.editProblem('', (problem) => {
      problem.symmetry = chosen === 'slab' ? undefined : chosen;
      followSymmetry(problem);
    });
  }

  function rename(name: string): void {
    workbench.editProblem('coordinate', (problem) => {
      setCoordinate(problem, name);
      checkProblemFile({ domain: problem.domain, finalTime: 1 });
    });
  }
</script>

<div class="pair">
  <Select label="Shape" value={symmetry} options={SHAPES} onchange={setSymmetry} />
  <div class="coordinate"><NameField label="Coordinate" value={coordinate} onname={rename} /></div>
</div>
<FaultsAt path="symmetry" />
<ProblemField path="domain.0" label="Left end" symbol="{x}_L" />
<ProblemField path="domain.1" label="Right end" symbol="{x}_R" />
<ProblemField
  path="finalTime"
  label="Final time"
  symbol={finalTime === 'T' ? 'T' : String.raw`t_\mathrm{end}`}
/>

<style>
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 118px;
    gap: 10px;
    align-items: start;
  }
  .coordinate {
    --label-width: 68px;
  }
</style>
