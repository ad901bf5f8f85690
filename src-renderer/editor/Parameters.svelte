<script lang="ts">
  import { checkProblemFile } from '../../src-core/problem/format.ts';
  import { useApp } from '../state/context.ts';
  import NewName from './NewName.svelte';
  import Parameter from './Parameter.svelte';

  const { workbench } = useApp();
  const names = $derived(Object.keys(workbench.problem.parameters ?? {}));
  const longest = $derived(Math.max(...names.map(({ length }) => length)));

  function add(name: string): void {
    if (names.includes(name)) throw new Error(`parameters: there is one called ${name} already`);
    const parameters = { ...workbench.problem.parameters, [name]: 1 };
    checkProblemFile({ ...workbench.problem, parameters });
    workbench.editProblem(`add ${name}`, (problem) => (problem.parameters = parameters));
  }
</script>

<div class="stack" style:--label-width="clamp(44px, {0.85 * longest}ch, 90px)">
  {#each names as name (name)}<Parameter {name} />{/each}
  <NewName kind="parameter" onadd={add} />
</div>

<style>
  .stack {
    gap: 4px;
  }
</style>
