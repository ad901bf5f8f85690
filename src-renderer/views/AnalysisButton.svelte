<!-- Runs an analysis by itself while its view is open, unless the problem is being edited. -->
<script lang="ts" generics="Name extends TaskName">
  import { onMount } from 'svelte';
  import type { Analysis } from '../state/analysis.svelte.ts';
  import { useApp } from '../state/context.ts';
  import type { TaskName } from '../worker/tasks.ts';

  interface Props {
    analysis: Analysis<Name>;
    label: string;
    automatic?: boolean;
  }
  const { analysis, label, automatic = true }: Props = $props();
  const { jobs, workbench } = useApp();

  // To open the view is to ask for it, whatever was cancelled before.
  onMount(() => {
    if (!jobs.current) jobs.halted = false;
  });

  $effect(() => {
    if (automatic && workbench.run && !workbench.stale) analysis.startWhenIdle();
  });
</script>

<div class="row">
  <button disabled={!analysis.request} onclick={() => analysis.start()}>{label}</button>
  {#if analysis.stale}<span>Stale</span>{/if}
</div>

<style>
  span {
    color: var(--caution);
    font-weight: 600;
  }
</style>
