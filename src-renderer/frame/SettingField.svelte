<script lang="ts">
  import Field from '../controls/Field.svelte';
  import { useApp } from '../state/context.ts';
  import type { NumberName } from '../state/settings-form.ts';

  interface Props {
    name: NumberName;
    label: string;
    /** TeX to show in place of the label. */
    symbol?: string;
    placeholder?: string;
  }
  const { name, label, symbol, placeholder }: Props = $props();
  const { commands, workbench } = useApp();
</script>

<Field
  {label}
  {symbol}
  {placeholder}
  value={workbench.form[name]}
  errors={workbench.settingErrors.filter(({ field }) => field === name)}
  oninput={(text) => workbench.editSettings({ [name]: text })}
  onenter={() => commands.execute('run')}
/>
