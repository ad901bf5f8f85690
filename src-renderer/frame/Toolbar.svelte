<script lang="ts">
  import { METHODS } from '../../src-core/methods.ts';
  import Choice from '../controls/Choice.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import { COVERAGE_LABELS, askedCoverage } from '../views/coverage.ts';
  import Options from './Options.svelte';
  import SettingField from './SettingField.svelte';

  const { runner, workbench } = useApp();
  const methods = Object.fromEntries(
    Object.values(METHODS).map(({ name, label }) => [name, label]),
  );
  const { unknown, unknowns } = $derived(workbench.notation);
  const listed = $derived(
    COVERAGE_LABELS[askedCoverage(workbench.problem, { bound: workbench.form.bound })],
  );
</script>

<div class="toolbar" role="group" aria-label="Method and run">
  <div class="group">
    <Select
      label="Method"
      value={workbench.form.method}
      options={methods}
      onchange={(method) => workbench.editSettings({ method })}
    />
    <div class="row">
      <div class="tolerance">
        <SettingField name="tolerance" label="Tolerance" placeholder="0" />
      </div>
      <div class="tolerance relative">
        <SettingField name="rtol" label="Relative tolerance" symbol="+" placeholder="0" />
      </div>
      {#if unknowns.length > 1}
        <span title="The relative tolerance is a share of each unknown’s own largest size">
          × max of each
        </span>
      {:else}
        <span title="The relative tolerance is a share of the largest |{unknown}|">
          × max |{unknown}|
        </span>
      {/if}
    </div>
    <Choice
      label="Applies"
      value={workbench.form.throughout ? 'throughout' : 'listed'}
      options={{ listed, throughout: COVERAGE_LABELS.throughout }}
      onchange={(choice) => workbench.editSettings({ throughout: choice === 'throughout' })}
    />
    <Options />
  </div>
  <div class="row actions">
    <CommandButton id="run" variant="primary" />
    <CommandButton id="single-pass" />
    <CommandButton id="pause" label={runner.holding ? 'Resume' : 'Pause'} />
    <CommandButton id="cancel" />
    <span class="fill"></span>
    <CommandButton id="pin" label="Pin run" />
    <CommandButton id="export" />
  </div>
</div>

<style>
  .toolbar,
  .group {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 6px 14px;
  }
  .toolbar {
    padding: 9px 16px;
    border-bottom: 1px solid var(--line);
  }
  .tolerance {
    --label-width: 60px;
    position: relative;
    width: 130px;
  }
  .relative {
    --label-width: 11px;
    width: 81px;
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
  .actions {
    flex: auto;
  }
</style>
