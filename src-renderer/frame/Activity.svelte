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
  /** A shorter job is over before its time could be read. */
  const FEWEST_SECONDS = 3;
  const { jobs, runner, workbench } = useApp();
  let seconds = $state(0);

  $effect(() => {
    if (!jobs.current) return;
    const start = performance.now();
    seconds = 0;
    const timer = setInterval(
      () => (seconds = Math.round((performance.now() - start) / 1000)),
      1000,
    );
    return () => clearInterval(timer);
  });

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
      {#if seconds >= FEWEST_SECONDS}<span class="number seconds">{seconds} s</span>{/if}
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
  .seconds {
    flex: none;
    min-width: 4ch;
  }
  progress {
    flex: none;
    width: 90px;
  }
</style>
