<script lang="ts">
  import { useApp } from '../state/context.ts';
  import type { Run } from '../state/run.ts';
  import { reproductionOf } from './reproduce.ts';

  const { run }: { run: Run } = $props();
  const { exports, notices, platform } = useApp();
  const { command, problemFile, meshFile } = $derived(reproductionOf(run));

  async function copy(): Promise<void> {
    await platform.writeClipboard(command);
    notices.tell('Copied the command line.');
  }
</script>

<section class="stack">
  <h3>The command line that repeats this run</h3>
  <code>{command}</code>
  <div class="row wrap">
    <button onclick={() => notices.attempt(copy)}>Copy</button>
    {#if problemFile || meshFile}<span class="muted">It reads</span>{/if}
    {#if problemFile}<button onclick={() => exports.problem(run.problem)}>
        {problemFile}
      </button>{/if}
    {#if meshFile}
      <button onclick={() => exports.nodes(meshFile.name, meshFile.nodes)}>{meshFile.name}</button>
    {/if}
  </div>
</section>

<style>
  code {
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--panel);
    overflow-wrap: anywhere;
  }
</style>
