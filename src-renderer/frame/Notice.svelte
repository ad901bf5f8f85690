<script lang="ts">
  import { useApp } from '../state/context.ts';

  const { notices } = useApp();
</script>

{#if notices.current}
  {@const { kind, text } = notices.current}
  <div class="row {kind}">
    <p class="fill" role={kind} aria-label="Notice">{text}</p>
    <button class="quiet" onclick={() => notices.dismiss()}>Dismiss</button>
  </div>
{/if}

<style>
  div {
    padding: 5px 5px 5px 12px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--panel);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .alert {
    border-color: var(--bad);
    background: var(--bad-paper);
  }
</style>
