<!-- Each probe with its values at the time on show. -->
<script lang="ts">
  import SeriesName from '../../charts/SeriesName.svelte';
  import { withRadius } from '../../format.ts';
  import { useApp } from '../../state/context.ts';
  import type { PlaneProbe } from '../../state/plane-marks.svelte.ts';
  import { pairLabel, probeOutput, valuesAt } from './charts.ts';
  import type { PlaneHistory } from './plane-history.ts';

  interface Props {
    histories: readonly PlaneHistory[];
    probes: readonly PlaneProbe[];
    frame: number;
  }
  const { histories, probes, frame }: Props = $props();
  const { marks, notices, runner, workbench } = useApp();
  const outputs = $derived(Object.values(workbench.problem.outputs ?? {}));
  let list: HTMLElement;

  function addOutput(formula: string): void {
    workbench.editProblem('', (problem) => {
      problem.outputs = { ...problem.outputs, [formula]: formula };
    });
    list.focus();
    runner.adapt();
    notices.tell(`Added the output ${formula}. The Outputs view encloses it at the listed times.`);
  }

  function remove(id: number): void {
    marks.removeProbe(id);
    list.focus();
  }
</script>

<section class="stack" aria-label="Probes" tabindex="-1" bind:this={list}>
  <h2>{histories[0].guaranteed ? 'Probes' : 'Estimated probes'}</h2>
  {#each probes as { id, at, style } (id)}
    {@const place = pairLabel(at)}
    <div class="probe" role="group" aria-label="Probe {id + 1}">
      <div class="row">
        <span class="fill"><SeriesName label="{id + 1} at {place}" {...style} /></span>
        <button class="quiet" aria-label="Remove the probe at {place}" onclick={() => remove(id)}>
          ×
        </button>
      </div>
      {#each histories as history (history.notation.unknown)}
        {@const { y, radius } = valuesAt(history, at)}
        {@const formula = probeOutput(history, at)}
        <div class="row wrap">
          <span class="value">
            {history.notation.unknown} = {withRadius(y[frame], radius[frame])}
          </span>
          {#if outputs.includes(formula)}
            <span class="muted added">an output</span>
          {:else}
            <button
              class="quiet add"
              aria-label="Add as output: {formula}"
              onclick={() => addOutput(formula)}
            >
              Add as output
            </button>
          {/if}
        </div>
      {/each}
    </div>
  {:else}
    <p class="muted">Click on the map to follow a point through time. Drag on it to lay the cut.</p>
  {/each}
</section>

<style>
  section {
    gap: 3px;
  }
  section:focus {
    outline: none;
  }
  .probe {
    border-top: 1px solid var(--line);
  }
  .wrap {
    justify-content: flex-end;
    gap: 0;
  }
  .value {
    flex: auto;
    font-variant-numeric: tabular-nums;
  }
  button,
  .added {
    height: 24px;
    padding: 0 6px;
    line-height: 22px;
  }
  button.add {
    color: var(--accent);
  }
</style>
