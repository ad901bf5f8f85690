<script lang="ts">
  import { roundedDown, roundedUp } from '../../../src-core/exchange/index.ts';
  import { count } from '../../format.ts';
  import { useApp } from '../../state/context.ts';
  import type { PackedResult } from '../../worker/packed.ts';
  import { coverageLabel, coverageOf } from '../coverage.ts';

  const { replay, workbench } = useApp();
  const before = $derived(workbench.run?.before);
  const isEstimate = $derived(replay.frames.some(({ bound }) => bound.kind === 'estimated'));
</script>

{#snippet numbers({ steps, bound }: PackedResult)}
  <td>{count(steps)}</td>
  <td>{roundedDown(bound.lower, 3)}</td>
  <td>{bound.upper < Infinity ? roundedUp(bound.upper, 3) : '∞'}</td>
{/snippet}

<table>
  <caption>
    Error {isEstimate ? 'estimates' : 'bounds'}
    {replay.shown && coverageLabel(coverageOf(replay.shown), replay.shown)}
  </caption>
  <thead>
    <tr>
      <th scope="col">Mesh</th><th scope="col">Steps</th><th scope="col">Lower</th><th scope="col">
        Upper
      </th>
    </tr>
  </thead>
  <tbody>
    {#if before}<tr><th scope="row">Before</th>{@render numbers(before)}</tr>{/if}
    {#each replay.frames as frame, k (k)}
      <tr aria-current={k === replay.index}>
        <th scope="row"><button onclick={() => (replay.index = k)}>{replay.labelOf(k)}</button></th>
        {@render numbers(frame)}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  button {
    height: auto;
    padding: 0;
    border: 0;
    border-radius: 0;
    background: none;
  }
  [aria-current='true'] > :global(*) {
    color: var(--accent);
    font-weight: 600;
  }
</style>
