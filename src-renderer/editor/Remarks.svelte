<!-- Below the fields, so that nothing moves under the caret: a count of the faults, or the notes. -->
<script lang="ts">
  import { problemNotes } from '../../src-core/problem/notes.ts';
  import { countWithNoun } from '../format.ts';
  import { useApp } from '../state/context.ts';
  import FaultsAt from './FaultsAt.svelte';
  import { ELSEWHERE } from './layout.ts';

  const { workbench } = useApp();
  const { normalForm, problemErrors } = $derived(workbench);
  const notes = $derived(normalForm ? problemNotes(normalForm) : []);
  // A note on how the equation was read may mean the wrong problem; the others can wait for a click.
  const isUrgent = $derived(Boolean(normalForm?.notes?.length));
  let open = $derived(isUrgent);
  let visits = 0;

  function showNext(): void {
    const faults = document.querySelectorAll('aside .faults');
    const place = faults[visits++ % faults.length]?.parentElement;
    place?.scrollIntoView({ block: 'nearest' });
    place?.querySelector<HTMLElement>('textarea, select, input, button')?.focus();
  }
</script>

{#if problemErrors.length > 0}
  <div class="remarks bad">
    <div class="row">
      <strong class="fill">{countWithNoun(problemErrors.length, 'fault')}</strong>
      <button onclick={showNext}>{problemErrors.length > 1 ? 'Show the next' : 'Show it'}</button>
    </div>
    <FaultsAt path={ELSEWHERE} />
  </div>
{:else if notes.length > 0}
  <details class="remarks caution" bind:open>
    <summary>
      {countWithNoun(notes.length, 'note')}{#if !open}<span>: {notes[0]}</span>{/if}
    </summary>
    {#each notes as note, k (k)}<p>{note}</p>{/each}
  </details>
{/if}

<style>
  .remarks {
    flex: none;
    max-height: 22vh;
    padding: 5px 12px;
    overflow-y: auto;
    border-top: 1px solid var(--line);
    font-size: 11.5px;
    overflow-wrap: anywhere;
  }
  .bad {
    color: var(--bad);
    background: var(--bad-paper);
  }
  .caution {
    color: var(--caution);
    background: var(--caution-paper);
  }
  strong {
    font-weight: 600;
  }
  button {
    height: 24px;
    color: var(--text);
  }
  summary {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  summary span {
    font-weight: 400;
  }
  summary::marker {
    font-size: 9px;
  }
  p {
    margin-top: 3px;
  }
</style>
