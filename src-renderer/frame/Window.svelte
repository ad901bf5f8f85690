<script lang="ts">
  import { untrack } from 'svelte';
  import Gallery from '../editor/Gallery.svelte';
  import ProblemPanel from '../editor/ProblemPanel.svelte';
  import TableDialog from '../editor/tables/TableDialog.svelte';
  import ExportDialog from '../export/ExportDialog.svelte';
  import type { App } from '../state/app.ts';
  import { provideApp } from '../state/context.ts';
  import { hasDearSteps } from '../state/reading.ts';
  import { keepDraft } from '../state/recovery.svelte.ts';
  import DropZone from './DropZone.svelte';
  import Notice from './Notice.svelte';
  import Toolbar from './Toolbar.svelte';
  import Verdict from './Verdict.svelte';
  import Views from './Views.svelte';

  const props: { app: App } = $props();
  const app = provideApp(untrack(() => props.app));
  const { analyses, appearance, commands, platform, screen, tables, timeline, workbench } = app;
  keepDraft(app);

  $effect(() => {
    document.documentElement.dataset.scheme = appearance.scheme;
  });

  $effect(() => {
    const { name, dirty } = app.document;
    void platform.setWindowState({ name, dirty, disabled: commands.disabled });
  });

  // The verdict states the saving, so an adaptation that succeeds is followed by a comparison.
  // Where steps are dear, it waits for the Compare view.
  $effect(() => {
    const { run } = workbench;
    if (run?.result.status === 'reached' && !hasDearSteps(run.problem))
      analyses.comparison.startWhenIdle();
  });

  const finalTime = $derived(workbench.run?.result.mesh[workbench.run.result.steps]);
  $effect(() => {
    if (finalTime) timeline.reset();
  });
</script>

<div class="window">
  <ProblemPanel />
  <main>
    <Toolbar />
    <Verdict />
    <Views />
    {#if !screen.dialog && !tables.open}<div class="notice"><Notice /></div>{/if}
  </main>
</div>
{#if screen.dialog === 'gallery'}<Gallery />{/if}
{#if screen.dialog === 'export'}<ExportDialog />{/if}
{#if tables.open}<TableDialog draft={tables.open} />{/if}
<DropZone />

<style>
  .window {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(280px, 23.5vw, 380px) minmax(0, 1fr);
    min-width: 900px;
    height: 100vh;
    min-height: 560px;
  }
  main {
    position: relative;
    display: flex;
    flex-direction: column;
  }
  .notice {
    position: absolute;
    z-index: 2;
    bottom: 50px;
    left: 16px;
    max-width: min(680px, 90%);
  }
</style>
