<script lang="ts">
  import { useApp } from '../state/context.ts';

  const { files, notices, tables } = useApp();
  let hovering = $state(false);

  function ondragover(event: DragEvent): void {
    hovering = event.dataTransfer?.types.includes('Files') ?? false;
    if (hovering) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    const dropped = [...(event.dataTransfer?.files ?? [])];
    hovering = false;
    if (dropped.length === 0) return;
    event.preventDefault();
    const table = (event.target as Element).closest?.<HTMLElement>('[data-table]')?.dataset.table;
    void notices.attempt(() => files.drop(dropped, table));
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={() => (hovering = false)} />
{#if hovering && !tables.open}<div>
    <p>Drop a problem, a session or a mesh, or a CSV on its table</p>
  </div>{/if}

<style>
  div {
    position: fixed;
    z-index: 3;
    inset: 0;
    display: grid;
    place-items: center;
    border: 3px solid var(--accent);
    background: var(--selection);
    pointer-events: none;
  }
  p {
    padding: 14px 22px;
    border-radius: 8px;
    background: var(--paper);
    box-shadow: var(--shadow);
    font-size: 15px;
  }
</style>
