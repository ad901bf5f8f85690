<script lang="ts">
  import { useApp } from '../state/context.ts';
  import NewName from './NewName.svelte';
  import Parameter from './Parameter.svelte';

  const { workbench } = useApp();
  const names = $derived(Object.keys(workbench.problem.parameters ?? {}));
  const longest = $derived(Math.max(0, ...names.map(({ length }) => length)));
</script>

<div class="stack" style:--label-width="clamp(44px, {0.85 * longest}ch, 90px)">
  {#each names as name (name)}<Parameter {name} />{/each}
  <NewName kind="parameter" onadd={(name) => workbench.addParameter(name)} />
</div>

<style>
  .stack {
    gap: 4px;
  }
</style>
