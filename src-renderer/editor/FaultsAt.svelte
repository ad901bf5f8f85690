<!-- The faults of a part of the problem that is not a field of text. -->
<script lang="ts">
  import Faults from '../controls/Faults.svelte';
  import { useApp } from '../state/context.ts';

  const { path }: { path: string } = $props();
  const { workbench } = useApp();
  const messages = $derived(
    workbench.faultsAt(path).map((error) => (error.field === path ? error.detail : error.message)),
  );
</script>

<Faults {messages} />
