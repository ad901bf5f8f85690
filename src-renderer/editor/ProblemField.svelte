<script lang="ts">
  import type { ProblemFile } from '../../src-core/problem/file.ts';
  import Field from '../controls/Field.svelte';
  import { useApp } from '../state/context.ts';
  import Offers from './Offers.svelte';
  import { readField, writeField } from './paths.ts';

  interface Props {
    path: string;
    label: string;
    symbol?: string;
    caption?: string;
    placeholder?: string;
    hint?: string;
    /** Changes whatever else must follow an edit. */
    follow?: (problem: ProblemFile) => void;
  }
  const { path, follow, ...labels }: Props = $props();
  const { commands, workbench } = useApp();
  const value = $derived(readField(workbench.problem, path));
  const errors = $derived(workbench.faultsAt(path));

  function oninput(text: string): void {
    workbench.editProblem(path, (problem) => {
      writeField(problem, path, text);
      follow?.(problem);
    });
  }
</script>

<Field {...labels} {errors} {value} {oninput} onenter={() => commands.execute('run')}>
  {#if errors.length > 0}<Offers text={String(value ?? '')} />{/if}
</Field>
