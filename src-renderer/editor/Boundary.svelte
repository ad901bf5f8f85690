<!-- One side's conditions: an equation for each unknown that diffuses, or the keyed form's type, value and α. -->
<script lang="ts">
  import { isRecord } from '../../src-core/named-entries.ts';
  import { componentsOf } from '../../src-core/problem/problem.ts';
  import { conditionEntries, sidesOf, type BoundaryFile } from '../../src-core/problem/file.ts';
  import { placeOfSide, type SideName } from '../../src-core/problem/rectangle/rectangle.ts';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import FaultsAt from './FaultsAt.svelte';
  import { isTypedSide } from './layout.ts';
  import { readField } from './paths.ts';
  import ProblemField from './ProblemField.svelte';

  type Choice = NonNullable<BoundaryFile['type']> | 'none';

  const CENTRE = 'The centre needs no condition.';
  const DEGENERATE = 'The diffusion vanishes here, so this end needs no condition.';
  const { side }: { side: SideName } = $props();
  const { workbench } = useApp();
  const file = $derived(workbench.problem);
  const { unknown: u, unknowns, coordinates } = $derived(workbench.notation);
  const x = $derived(coordinates[placeOfSide(side).direction]);
  const name = $derived(side[0].toUpperCase() + side.slice(1));
  const path = $derived(`boundary.${side}`);
  const given = $derived(sidesOf(file)[side]);
  const { type, value, alpha } = $derived<BoundaryFile>(isRecord(given) ? given : {});

  const slots = $derived(workbench.slots[side]);
  /** Each unknown's kind of end. Only on an interval may one that diffuses need no condition. */
  const ends = $derived.by(() => {
    const { normalForm, isRectangle } = workbench;
    return (normalForm && !isRectangle ? componentsOf(normalForm) : []).map(
      ({ names, boundary }) => ({
        unknown: names.unknown,
        type: boundary[side === 'left' ? side : 'right'].type,
      }),
    );
  });

  /** A centre is known for one before the rest is typed. */
  const isCentre = $derived.by(() => {
    const isRadial = side === 'left' && (file.symmetry ?? 'slab') !== 'slab';
    const startsAtZero = String(readField(file, 'domain.0')).trim() === '0';
    return (isRadial && startsAtZero) || ends.some(({ type }) => type === 'centre');
  });

  /** Why an unknown needs no condition at this end. */
  function hintFor(unknown: string | undefined): string | undefined {
    if (isCentre) return CENTRE;
    const own = ends.find((end) => end.unknown === unknown);
    return own?.type === 'degenerate' ? DEGENERATE : undefined;
  }

  const hint = $derived(hintFor(u));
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
  {@const isSystem = unknowns.length > 1}
  {#if isSystem && isCentre && conditionEntries(file, side).length === 0}
    <p class="muted">{CENTRE}</p>
  {:else}
    {#each slots as { path, unknown }, k (k)}
      {@const hint = hintFor(unknown)}
      {@const owner = isSystem && unknown}
      <ProblemField
        {path}
        {hint}
        label="{name} condition{owner ? ` on ${owner}` : ''}"
        caption={owner ? `${name} ${owner}` : name}
        placeholder={hint || !unknown ? 'none' : `such as ${unknown} = 0 or ${unknown}_${x} = 0`}
      />
    {/each}
  {/if}
  {#if slots[0]?.path !== path}<FaultsAt {path} />{/if}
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
