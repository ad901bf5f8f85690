<!-- One end's condition: an equation in one field, or the keyed form's type, value and α. -->
<script lang="ts">
  import { sidesOf, type BoundaryFile, type Side } from '../../src-core/problem/file.ts';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import FaultsAt from './FaultsAt.svelte';
  import { isTypedSide } from './layout.ts';
  import { readField } from './paths.ts';
  import ProblemField from './ProblemField.svelte';

  type Choice = NonNullable<BoundaryFile['type']> | 'none';

  const { side }: { side: Side } = $props();
  const { workbench } = useApp();
  const file = $derived(workbench.problem);
  const { unknown: u, coordinate: x } = $derived(workbench.notation);
  const name = $derived(side === 'left' ? 'Left' : 'Right');
  const path = $derived(`boundary.${side}`);
  const given = $derived(sidesOf(file)[side]);
  const { type, value, alpha } = $derived<BoundaryFile>(typeof given === 'object' ? given : {});

  /** Why the end needs no condition. A centre is known for one before the rest is typed. */
  const hint = $derived.by(() => {
    const kind = workbench.normalForm?.boundary[side].type;
    if (kind === 'degenerate')
      return 'The diffusion vanishes here, so this end needs no condition.';
    const isRadial = side === 'left' && (file.symmetry ?? 'slab') !== 'slab';
    const isCentre = isRadial && String(readField(file, 'domain.0')).trim() === '0';
    return kind === 'centre' || isCentre ? 'The centre needs no condition.' : undefined;
  });

  const choice = $derived(given === undefined && hint ? 'none' : (type ?? 'dirichlet'));
  const options = $derived({
    ...((hint || workbench.faultsAt(path).length > 0) && { none: 'No condition' }),
    dirichlet: `Dirichlet: ${u} = g`,
    neumann: `Neumann: a ∂ₙ${u} = g`,
    robin: `Robin: a ∂ₙ${u} + α${u} = g`,
  });

  function choose(type: Choice): void {
    const condition =
      type === 'none' ? undefined : { type, value, ...(type === 'robin' && { alpha: 1 }) };
    workbench.editProblem(`${path}.type`, (problem) => {
      problem.boundary = { ...sidesOf(problem), [side]: condition };
    });
  }
</script>

{#if isTypedSide(file, side)}
  <ProblemField
    {path}
    {hint}
    label="{name} condition"
    caption={name}
    placeholder={hint ? 'none' : `such as ${u} = 0 or ${u}_${x} = 0`}
  />
{:else}
  <Select label={name} value={choice} {options} onchange={choose} />
  <FaultsAt {path} />
  {#if hint}<p class="muted">{hint}</p>{/if}
  {#if choice !== 'none'}
    <ProblemField path="{path}.value" label="{name} value" symbol="g(t)" placeholder="0" />
  {/if}
  {#if type === 'robin' || alpha !== undefined}
    <ProblemField path="{path}.alpha" label="{name} alpha" symbol="\alpha" />
  {/if}
{/if}
