<script lang="ts">
  import { EXAMPLES } from '../../src-core/problem/examples.ts';
  import { equationsOf, type ProblemFile } from '../../src-core/problem/file.ts';
  import Choice from '../controls/Choice.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { useApp } from '../state/context.ts';
  import { normalForm } from '../state/reading.ts';
  import { isRectangle } from './shape.ts';

  const KINDS = {
    linear: 'Linear',
    nonlinear: 'Nonlinear',
    system: 'Systems',
    rectangle: 'Rectangles',
  };
  type Kind = keyof typeof KINDS;

  const { files, notices, runner, screen } = useApp();
  let chosen = $state<Kind | 'all'>('all');
  const kinds = $derived(chosen === 'all' ? (Object.keys(KINDS) as Kind[]) : [chosen]);

  function kindOf(example: ProblemFile): Kind {
    if (isRectangle(example)) return 'rectangle';
    const { length } = equationsOf(example);
    if (length > 1) return 'system';
    return length === 1 && normalForm(example).system ? 'nonlinear' : 'linear';
  }

  async function choose(example: ProblemFile): Promise<void> {
    if (await notices.attempt(() => files.openProblem(example))) runner.adapt();
  }
</script>

<Dialog title="Gallery" width={1120} onclose={() => (screen.dialog = undefined)}>
  {#snippet children(close)}
    <Choice
      label="Show"
      value={chosen}
      options={{ all: 'All', ...KINDS }}
      onchange={(kind) => (chosen = kind)}
    />
    <div class="groups">
      {#each kinds as kind (kind)}
        <h3>{KINDS[kind]}</h3>
        <div class="cards">
          {#each Object.values(EXAMPLES).filter((each) => kindOf(each) === kind) as example (example.name)}
            <button
              onclick={() => {
                close();
                void choose(example);
              }}
            >
              <strong>{example.name}</strong>
              {#each equationsOf(example) as equation, k (k)}<code>{equation}</code>{/each}
              <span class="muted">{example.description}</span>
            </button>
          {/each}
        </div>
      {/each}
    </div>
  {/snippet}
</Dialog>

<style>
  /* Of one height for every choice, so that the choices stay under the pointer. */
  .groups {
    height: min(100vh - 170px, 900px);
    margin-top: 6px;
    overflow-y: auto;
  }
  h3 {
    padding: 10px 0 6px;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
    gap: 8px;
  }
  button {
    display: flex;
    flex-direction: column;
    gap: 3px;
    height: auto;
    padding: 10px 12px;
    border-color: var(--line);
    text-align: left;
    white-space: normal;
  }
  strong {
    font-weight: 600;
  }
  code {
    width: 100%;
    overflow: hidden;
    font-size: 11px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
