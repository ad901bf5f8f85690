<script lang="ts">
  import { MESH_FORMATS, TABLE_FORMATS, VALUES_FORMATS } from '../../src-core/exchange/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { countWithNoun } from '../format.ts';
  import Notice from '../frame/Notice.svelte';
  import { useApp } from '../state/context.ts';
  import { coverageLabel } from '../views/coverage.ts';
  import CommandLine from './CommandLine.svelte';

  const { analyses, exports, replay, screen, workbench } = useApp();
  const { run } = $derived(workbench);
  const { shown } = $derived(replay);
  const uniform = $derived(analyses.comparison.fresh?.uniform);
</script>

<Dialog title="Export" width={620} onclose={() => (screen.dialog = undefined)}>
  <div class="stack sections">
    {#if workbench.stale}
      <p class="stale">
        The run is stale: its exports belong to the problem and settings as they were.
      </p>
    {/if}
    {#if run && shown}
      <section class="stack">
        <h3>The mesh on show, of {countWithNoun(shown.steps, 'step')}</h3>
        <div class="row wrap">
          {#each MESH_FORMATS as format (format.id)}
            <button onclick={() => exports.mesh(run, shown, format)}>{format.label}</button>
          {/each}
        </div>
      </section>
      <section class="stack">
        <h3>
          Profiles and outputs {coverageLabel(
            (shown.history?.t.length ?? 1) > 1 ? 'listed' : 'final',
            shown,
          )}
        </h3>
        <div class="row wrap">
          {#each VALUES_FORMATS as format (format.id)}
            <button onclick={() => exports.values(run, shown, format)}>
              Values as {format.label}
            </button>
          {/each}
        </div>
        {#if shown.history?.y && shown.history.t.length === 1}
          <p class="muted">A time series has a frame for each listed time, such as 0:T/50:T.</p>
        {/if}
      </section>
    {/if}
    <section class="stack">
      <h3>Tables</h3>
      <div class="row wrap">
        {#each TABLE_FORMATS as format (format.id)}
          <button
            disabled={!uniform}
            onclick={() => run && uniform && exports.comparison(run, uniform, format)}
          >
            Comparison as {format.label}
          </button>
        {/each}
        {#each TABLE_FORMATS as format (format.id)}
          <button disabled={!analyses.study.answer} onclick={() => exports.study(format)}>
            Study as {format.label}
          </button>
        {/each}
      </div>
    </section>
    <section class="stack">
      <h3>Documents</h3>
      <div class="row wrap">
        <button disabled={!run} onclick={() => run && exports.report(run)}>HTML report</button>
        <button onclick={() => exports.problem(workbench.problem)}>Problem file</button>
        <span class="muted">Each chart has its own PNG and CSV buttons.</span>
      </div>
    </section>
    {#if run}<CommandLine {run} />{/if}
    <Notice />
  </div>
</Dialog>

<style>
  .sections {
    gap: 16px;
  }
  .stale {
    color: var(--caution);
  }
</style>
