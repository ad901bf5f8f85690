<script lang="ts">
  import { METHODS } from '../../src-core/methods.ts';
  import CommandButton from '../controls/CommandButton.svelte';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import Options from './Options.svelte';
  import SettingField from './SettingField.svelte';

  const { runner, workbench } = useApp();
  const methods = Object.fromEntries(
    Object.values(METHODS).map(({ name, label }) => [name, label]),
  );
</script>

<div class="toolbar" role="group" aria-label="Method and run">
  <Select
    label="Method"
    value={workbench.form.method}
    options={methods}
    onchange={(method) => workbench.editSettings({ method })}
  />
  <div class="tolerance"><SettingField name="tolerance" label="Tolerance" /></div>
  <Options />
  <div class="row">
    <CommandButton id="run" variant="primary" />
    <CommandButton id="single-pass" />
    <CommandButton id="pause" label={runner.holding ? 'Resume' : 'Pause'} />
    <CommandButton id="cancel" />
  </div>
  <div class="row end">
    <CommandButton id="pin" label="Pin run" />
    <CommandButton id="export" />
  </div>
</div>

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 6px 12px;
    padding: 9px 16px;
    border-bottom: 1px solid var(--line);
  }
  .tolerance {
    --label-width: 60px;
    position: relative;
    width: 140px;
  }
  /* A half-typed tolerance must not push the views down. */
  .tolerance :global([role='alert']) {
    position: absolute;
    z-index: 2;
    top: 30px;
    width: max-content;
    padding: 3px 8px;
    border-radius: var(--radius);
    background: var(--bad-paper);
    box-shadow: var(--shadow);
  }
  .end {
    margin-left: auto;
  }
</style>
