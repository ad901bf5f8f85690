<script lang="ts">
  import { useApp } from '../state/context.ts';
  import { omissionInWords } from '../views/coverage.ts';
  import { summaryOf } from '../views/wording.ts';
  import { badgeOf, type Badge } from './badge.ts';

  const { analyses, jobs, replay, runner, workbench } = useApp();
  const result = $derived(replay.shown);
  const uniform = $derived(replay.isLatest ? analyses.comparison.fresh?.uniform : undefined);

  const badge = $derived.by((): Badge | undefined => {
    if (!result) return undefined;
    if (workbench.stale) return { text: 'Stale', tone: 'caution' };
    if (result.status === 'running') return { text: replay.labelOf(replay.index), tone: 'neutral' };
    return badgeOf(result, workbench.settings);
  });

  const summary = $derived(result && replay.problem && summaryOf(result, replay.problem, uniform));
  const remark = $derived(
    [summary?.shortfall, badge?.reason, ...(result?.warnings ?? [])].filter(Boolean).join(' '),
  );
</script>

<section aria-label="Verdict">
  {#if badge}<span class="badge {badge.tone}">{badge.text}</span>{/if}
  <div class="fill">
    <p
      class="sentence"
      class:muted={!result || workbench.stale}
      role="status"
      aria-busy={jobs.current !== undefined}
    >
      {#if summary}
        {summary.answer}
      {:else if runner.adapting}
        Adapting until the error is below the tolerance. Cancel stops it.
      {:else}
        Press Run to adapt a time mesh until the error is below the tolerance.
      {/if}
    </p>
    {#if result}
      <p class="details">
        {summary?.detail}
        <span class="remark">{remark}</span>
        <span class="muted">{omissionInWords(result)}</span>
      </p>
    {/if}
  </div>
</section>

<style>
  section {
    display: flex;
    align-items: baseline;
    gap: 10px;
    padding: 9px 16px 2px;
  }
  .sentence {
    font-size: clamp(14px, 1vw, 17px);
    font-weight: 500;
  }
  /* Keeps its line when it has nothing to say, so that the views stay in place. */
  .details {
    min-height: 1.45em;
  }
  .remark {
    color: var(--caution);
  }
  .badge {
    min-width: 70px;
    padding: 1px 8px;
    border: 1px solid;
    border-radius: 11px;
    font-size: 11.5px;
    font-weight: 600;
    text-align: center;
    white-space: nowrap;
  }
  .good {
    color: var(--good);
  }
  .neutral {
    color: var(--accent);
  }
  .caution {
    color: var(--caution);
    background: var(--caution-paper);
  }
</style>
