<script lang="ts">
  import { useApp } from '../state/context.ts';
  import ProblemField from './ProblemField.svelte';
  import { writeField } from './paths.ts';
  import { MIDDLE, valueAt } from './slider.ts';

  const { name }: { name: string } = $props();
  const { runner, workbench } = useApp();
  const path = $derived(`parameters.${name}`);
  /** NaN for a parameter that is a formula, which has no slider. */
  const value = $derived(Number(workbench.problem.parameters?.[name]));

  // The slider keeps its scale while it is dragged, and centres on any value that is typed.
  let dragged = $state.raw<{ anchor: number; position: number }>();
  const { anchor, position } = $derived(
    dragged && valueAt(dragged.position, dragged.anchor) === value
      ? dragged
      : { anchor: value, position: MIDDLE },
  );

  function slide(position: number): void {
    const next = { anchor, position };
    workbench.editProblem(path, (problem) => writeField(problem, path, valueAt(position, anchor)));
    dragged = next;
    if (!workbench.isRectangle) run();
  }

  /** A run on a rectangle could not keep up with the slider, and waits until it is let go. */
  function release(): void {
    if (workbench.isRectangle) run();
  }

  function run(): void {
    if (workbench.errors.length === 0) runner.adapt();
  }

  function remove(): void {
    workbench.editProblem(`remove ${path}`, (problem) => {
      const others = Object.entries(problem.parameters ?? {}).filter(([other]) => other !== name);
      problem.parameters = Object.fromEntries(others);
    });
  }
</script>

<div class="parameter" class:formula={!Number.isFinite(value)}>
  <ProblemField {path} label={name} />
  <input
    type="range"
    min="1"
    max={2 * MIDDLE}
    value={position}
    aria-label="{name} slider"
    aria-valuetext={String(value)}
    oninput={(event) => slide(event.currentTarget.valueAsNumber)}
    onchange={release}
  />
  <button class="quiet" aria-label="Remove {name}" onclick={remove}>×</button>
</div>

<style>
  .parameter {
    display: grid;
    grid-template-columns: calc(var(--label-width) + 76px) minmax(0, 1fr) 24px;
    gap: 4px;
    align-items: start;
  }
  .formula {
    grid-template-columns: minmax(0, 1fr) 24px;
  }
  .formula input {
    display: none;
  }
  /* A fault takes the width of the row, and not only that of the value. */
  .parameter :global(.field > :is(.faults, .row)) {
    width: 250px;
  }
  input {
    height: 22px;
  }
  button {
    padding: 0;
  }
</style>
