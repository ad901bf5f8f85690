<script lang="ts">
  import Popover from '../controls/Popover.svelte';
  import Select from '../controls/Select.svelte';
  import { useApp } from '../state/context.ts';
  import { BOUND_LABELS } from '../views/wording.ts';
  import SettingField from './SettingField.svelte';

  const { workbench } = useApp();
  const { form } = $derived(workbench);
  const { certified, theorem } = BOUND_LABELS;
</script>

<Popover label="Options" width={330}>
  <div class="stack">
    <Select
      label="Bound to aim at"
      value={form.bound}
      options={form.method === 'euler' ? BOUND_LABELS : { certified, theorem }}
      onchange={(bound) => workbench.editSettings({ bound })}
    />
    <Select
      label="Source integrals"
      value={form.quadrature}
      options={{ enclosed: 'Enclosed', simpson: 'Simpson’s rule' }}
      onchange={(quadrature) => workbench.editSettings({ quadrature })}
    />
    {#if form.throughout}
      <SettingField name="settle" label="Settling time after a jump" placeholder="T/1000" />
    {/if}
    <SettingField name="degree" label="Degree in space" placeholder="automatic" />
    {#if form.method === 'radau'}
      <SettingField name="stages" label="Stages" placeholder="default" />
    {/if}
    <SettingField name="splitStep" label="J in Theorems 6 and 10" placeholder="1" />
    <SettingField name="maxSteps" label="Most steps" placeholder="default" />
    <label class="row">
      <input
        type="checkbox"
        checked={form.reference}
        onchange={(event) => workbench.editSettings({ reference: event.currentTarget.checked })}
      />
      Also compute the time error
    </label>
  </div>
</Popover>

<style>
  .stack {
    --label-width: 156px;
  }
</style>
