<!-- For each name in a field that nothing defines, a button that defines it. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { useApp } from '../state/context.ts';
  import type { Offer } from './undefined-names.ts';

  const { offers }: { offers: readonly Offer[] } = $props();
  const { notices, tables, workbench } = useApp();
  let row = $state<HTMLElement>();

  /** The focus goes on to the next offer, and from the last to the value that is to be typed. */
  async function addSlider(name: string): Promise<void> {
    workbench.addParameter(name);
    await tick();
    const value = document.querySelector<HTMLTextAreaElement>(`.parameter [aria-label="${name}"]`);
    const next = row?.querySelector('button') ?? value;
    next?.focus();
    if (next === value) value?.select();
  }
</script>

{#if offers.length > 0}
  <div class="row wrap" bind:this={row}>
    {#each offers as { name, isCalled } (name)}
      {#if isCalled}
        <button onclick={() => notices.attempt(() => tables.add(name))}>
          Add table <code>{name}</code>
        </button>
      {/if}
      <button onclick={() => notices.attempt(() => addSlider(name))}>
        Add slider <code>{name}</code>
      </button>
    {/each}
  </div>
{/if}

<style>
  div {
    grid-column: 1 / -1;
    gap: 4px;
    margin-bottom: 2px;
  }
  button {
    height: 24px;
    padding: 0 9px;
    border-color: var(--accent);
    border-radius: 12px;
    color: var(--accent);
    font-size: 11.5px;
  }
</style>
