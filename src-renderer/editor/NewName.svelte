<!-- The line under a list of named entries that adds one. What `onadd` throws becomes a notice. -->
<script lang="ts">
  import { useApp } from '../state/context.ts';

  const { kind, onadd }: { kind: string; onadd: (name: string) => void } = $props();
  const { notices } = useApp();
  let name = $state('');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void notices.attempt(() => {
      onadd(name.trim());
      name = '';
    });
  }
</script>

<form class="row" {onsubmit}>
  <input
    class="fill"
    aria-label="New {kind}"
    placeholder="Name of a new {kind}"
    required
    pattern=".*\S.*"
    bind:value={name}
  />
  <button aria-label="Add {kind}">Add</button>
</form>
