<script lang="ts">
  import type { Progress } from '../../src-core/options.ts';
  import { useApp } from '../state/context.ts';

  const ACTIVITIES: Record<Progress['activity'], string> = {
    companion: 'companion solution',
    space: 'resolving space',
    stepping: 'stepping',
    reference: 'reference solution',
    uniform: 'searching',
    outputs: 'enclosing the outputs',
  };
  const { jobs, runner, workbench } = useApp();

  const text = $derived.by(() => {
    if (jobs.halted) return 'Cancelling';
    if (runner.holding) return runner.paused ? 'Paused' : 'Pausing after this pass';
    return [jobs.current?.label, jobs.progress && ACTIVITIES[jobs.progress.activity]]
      .filter(Boolean)
      .join(': ');
  });
</script>

{#if jobs.current}
  <div class="row muted">
    <span>{text}</span>
    {#if !runner.paused}
      <progress aria-label={jobs.current.label} value={jobs.progress?.fraction ?? 0}></progress>
    {/if}
  </div>
{:else if workbench.stale}
  <div class="row stale"><span>Edited since this run. Press Run to bring it up to date.</span></div>
{/if}

<style>
  div {
    min-width: 0;
    margin-left: auto;
  }
  .stale {
    color: var(--caution);
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  progress {
    flex: none;
    width: 90px;
  }
</style>
