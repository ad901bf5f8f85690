<script lang="ts">
  import { useApp } from '../state/context.ts';
  import FormulaField from './FormulaField.svelte';
  import { readField, writeField } from './paths.ts';

  interface Props {
    path: string;
    label: string;
    symbol?: string;
    caption?: string;
    placeholder?: string;
    hint?: string;
  }
  const { path, ...labels }: Props = $props();
  const { workbench } = useApp();
  const value = $derived(readField(workbench.problem, path));

  function oninput(text: string): void {
    workbench.editProblem(path, (problem) => writeField(problem, path, text));
  }
</script>

<FormulaField {path} {...labels} {value} {oninput} />
