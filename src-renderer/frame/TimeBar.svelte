<!-- Under the views: which pass they show, and what to do with a range of time. -->
<script lang="ts">
  import type { Numbers, Range } from '../charts/spec.ts';
  import { useApp } from '../state/context.ts';
  import type { MeshEdit } from '../worker/tasks.ts';

  const { mesh }: { mesh: Numbers } = $props();
  const { replay, runner, timeline } = useApp();
  const finalTime = $derived(mesh[mesh.length - 1]);
  const range = $derived<Range>(timeline.selection ?? [0, finalTime]);
  const isProper = $derived(range[0] >= 0 && range[0] < range[1] && range[1] <= finalTime);
  const label = $derived(replay.labelOf(replay.index));

  /** Enough digits to tell the ends of the range apart. */
  const digits = $derived(
    isProper ? 3 + Math.ceil(Math.log10(range[1] / (range[1] - range[0]))) : 6,
  );

  function setEnd(end: 0 | 1, input: HTMLInputElement): void {
    const value = Number.isNaN(input.valueAsNumber) ? end * finalTime : input.valueAsNumber;
    timeline.selection = end === 0 ? [value, range[1]] : [range[0], value];
  }

  function edit(kind: MeshEdit['kind']): void {
    runner.solve({ mesh: replay.mesh ?? mesh, edit: { kind, range } }, replay.shown);
  }
</script>

<div class="row wrap bar">
  <label class="row fill">
    Replay
    <input
      class="fill"
      type="range"
      min="0"
      max={replay.frames.length - 1}
      disabled={replay.frames.length < 2}
      aria-label="Replay"
      aria-valuetext={label}
      bind:value={replay.index}
    />
    <span class="pass">{label}</span>
  </label>
  <div class="row" role="group" aria-label="Time range">
    {#each [0, 1] as const as end (end)}
      <label class="row">
        {end === 0 ? 'From t' : 'to'}
        <input
          type="number"
          step="any"
          min="0"
          max={finalTime}
          aria-invalid={!isProper}
          value={range[end] === finalTime ? finalTime : Number(range[end].toPrecision(digits))}
          onchange={(event) => setEnd(end, event.currentTarget)}
        />
      </label>
    {/each}
    <button
      disabled={!isProper}
      title="Halve the steps in this range"
      onclick={() => edit('refine')}
    >
      Refine
    </button>
    <button
      disabled={!isProper}
      title="Join the steps in this range in pairs"
      onclick={() => edit('coarsen')}
    >
      Coarsen
    </button>
    <button disabled={!isProper || !timeline.selection} onclick={() => (timeline.range = range)}>
      Zoom in
    </button>
    <button disabled={!timeline.range && !timeline.selection} onclick={() => timeline.reset()}>
      Show all
    </button>
  </div>
</div>

<style>
  .bar {
    column-gap: 18px;
    padding: 7px 16px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  .bar > label {
    min-width: 200px;
    max-width: 420px;
    margin-right: auto;
  }
  .pass {
    width: 48px;
    font-weight: 600;
  }
  input[type='number'] {
    width: 76px;
  }
  input[aria-invalid='true'] {
    border-color: var(--bad);
  }
</style>
