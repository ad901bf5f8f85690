<!-- An output's name may be any text, so its formula is not reached by a path as other fields are. -->
<script lang="ts">
  import { tick } from 'svelte';
  import type { FormulaInput } from '../../src-core/problem/file.ts';
  import { outputField } from '../../src-core/problem/output.ts';
  import { useApp } from '../state/context.ts';
  import FormulaField from './FormulaField.svelte';
  import NewName from './NewName.svelte';

  const { workbench } = useApp();
  const { unknown } = $derived(workbench.notation);
  const outputs = $derived(Object.entries(workbench.problem.outputs ?? {}));
  const longest = $derived(Math.max(0, ...outputs.map(([name]) => name.length)));
  let list: HTMLElement;

  function store(edit: string, entries: (readonly [string, FormulaInput])[]): void {
    workbench.editProblem(edit, (problem) => (problem.outputs = Object.fromEntries(entries)));
  }

  function write(name: string, formula: string): void {
    store(outputField(name), [...outputs, [name, formula]]);
  }

  function add(name: string): void {
    if (outputs.some(([other]) => other === name)) {
      throw new Error(`outputs: there is one called ${name} already`);
    }
    // As on the command line, a formula serves as its own name.
    store(`add output ${name}`, [...outputs, [name, name.includes('(') ? name : '']]);
    const row = outputs.findIndex(([other]) => other === name);
    void tick().then(() => list.querySelectorAll('textarea')[row].focus());
  }

  function remove(name: string): void {
    store(
      `remove output ${name}`,
      outputs.filter(([other]) => other !== name),
    );
  }
</script>

<div class="stack" style:--label-width="clamp(44px, {longest}ch, 100px)" bind:this={list}>
  {#each outputs as [name, formula] (name)}
    <div class="output">
      <FormulaField
        path={outputField(name)}
        label={name}
        value={formula}
        placeholder="{unknown}({workbench.isRectangle ? '0.5, 0.5' : 0.5}), integral({unknown}), …"
        oninput={(text) => write(name, text)}
      />
      <button class="quiet" aria-label="Remove output {name}" onclick={() => remove(name)}>
        ×
      </button>
    </div>
  {/each}
  <NewName kind="output" onadd={add} />
</div>

<style>
  .stack,
  .output {
    gap: 4px;
  }
  .output {
    display: flex;
  }
  button {
    width: 24px;
    padding: 0;
  }
</style>
