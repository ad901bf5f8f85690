<script lang="ts">
  import { LIMITS } from '../../../src-core/limits.ts';
  import type { Spacing } from '../../../src-core/options.ts';
  import CommandButton from '../../controls/CommandButton.svelte';
  import { useApp } from '../../state/context.ts';

  const { files, notices, platform, replay, runner } = useApp();
  let steps = $state(256);
  let spacing = $state<Spacing>('uniform');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    runner.solve({ steps, spacing });
  }

  async function paste(): Promise<void> {
    await files.importMesh({ name: 'the clipboard', bytes: await platform.readClipboard() });
  }
</script>

<section class="stack">
  <h2>Bound a mesh of your own</h2>
  <form class="row" {onsubmit}>
    <input
      class="fill"
      type="number"
      aria-label="Steps"
      min="1"
      max={LIMITS.steps}
      required
      bind:value={steps}
    />
    <select aria-label="Spacing" bind:value={spacing}>
      <option value="uniform">uniform steps</option>
      <option value="paired">paired steps</option>
    </select>
    <button>Solve</button>
  </form>
  <div class="row wrap">
    <CommandButton id="import-mesh" label="Import…" />
    <button onclick={() => notices.attempt(paste)}>Paste</button>
    <button
      disabled={!replay.shown}
      title="Adapt, starting from the mesh on show"
      onclick={() => runner.adapt({ start: replay.mesh })}
    >
      Adapt this one
    </button>
  </div>
</section>
