<script lang="ts">
  import SeriesName from '../../charts/SeriesName.svelte';
  import { useApp } from '../../state/context.ts';
  import { normalForm } from '../../state/reading.ts';
  import type { Run } from '../../state/run.ts';
  import { verdictOf } from '../wording.ts';

  const { pins, runner, workbench } = useApp();

  function restore(run: Run): void {
    runner.abandon();
    workbench.restore(run);
  }
</script>

<section class="stack" aria-label="Pinned runs">
  <h2>Pinned runs</h2>
  {#each pins.all as { id, name, style, run }, k (id)}
    <div class="row">
      <span><SeriesName {...style} /></span>
      <input
        class="fill"
        aria-label="Name of pinned run {k + 1}"
        value={name}
        oninput={(event) => pins.rename(id, event.currentTarget.value)}
      />
      <button class="quiet" aria-label="Show {name}" onclick={() => restore(run)}>Show</button>
      <button class="quiet" aria-label="Unpin {name}" onclick={() => pins.remove(id)}>×</button>
    </div>
    <p class="muted">{verdictOf(run.result, normalForm(run.problem))}</p>
  {:else}
    <p class="muted">Press Pin run to keep a run, name it, and lay its mesh over later ones.</p>
  {/each}
</section>

<style>
  button {
    padding: 0 5px;
  }
</style>
