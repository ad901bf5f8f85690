<script lang="ts">
  const { id, messages }: { id?: string; messages: readonly string[] } = $props();
</script>

{#if messages.length > 0}
  <div {id} class="faults" role="alert">
    {#each messages as message, k (k)}<p>{message}</p>{/each}
  </div>
{/if}

<style>
  div {
    grid-column: 1 / -1;
    color: var(--bad);
    font-size: 11.5px;
    overflow-wrap: anywhere;
  }
  p + p {
    margin-top: 3px;
  }
</style>
