<script lang="ts">
  import { useApp } from '../../state/context.ts';
  import FaultsAt from '../FaultsAt.svelte';
  import NewName from '../NewName.svelte';
  import { wantedFile } from './rows.ts';
  import Sketch from './Sketch.svelte';

  const { notices, tables, workbench } = useApp();
</script>

{#each Object.entries(workbench.problem.tables ?? {}) as [name, table] (name)}
  <div class="stack table" role="group" aria-label="Table {name}" data-table={name}>
    <div class="row">
      <code class="fill">{name}</code>
      <button class="quiet" aria-label="Edit table {name}" onclick={() => tables.edit(name)}>
        Edit…
      </button>
      <button
        class="quiet remove"
        aria-label="Remove table {name}"
        onclick={() => tables.remove(name)}
      >
        ×
      </button>
    </div>
    {#if Array.isArray(table)}
      <Sketch rows={table} height={44} />
      <FaultsAt path="tables.{name}" />
    {:else}
      {@const { file } = wantedFile(table)}
      <p class="faults" role="alert">The rows are in {file}. Choose that file, or drop it here.</p>
      <button class="choose" onclick={() => notices.attempt(() => tables.askForFile(name))}>
        Choose {file}…
      </button>
    {/if}
  </div>
{/each}
<NewName kind="table" onadd={(name) => tables.add(name)} />

<style>
  .table {
    gap: 2px;
    margin-bottom: 3px;
  }
  code,
  .choose {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .remove {
    width: 24px;
    padding: 0;
  }
  p {
    color: var(--bad);
    font-size: 11.5px;
    overflow-wrap: anywhere;
  }
</style>
