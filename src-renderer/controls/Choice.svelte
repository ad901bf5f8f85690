<!-- A few radio buttons side by side, for a choice that should be seen without opening a list. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    /** Leaves the label to screen readers. */
    quiet?: boolean;
    value: Value;
    /** The label of each value. */
    options: Record<Value, string>;
    onchange: (value: Value) => void;
  }
  const { label, quiet = false, value, options, onchange }: Props = $props();
  const id = $props.id();
  let group: HTMLElement;

  /** A choice that is refused leaves the buttons as they were. */
  function choose(option: Value): void {
    onchange(option);
    for (const input of group.querySelectorAll('input')) {
      input.checked = input.value === value;
    }
  }
</script>

<div class="row wrap" role="radiogroup" aria-labelledby={id}>
  <span {id} hidden={quiet}>{label}</span>
  <div class="options" bind:this={group}>
    {#each Object.keys(options) as Value[] as option (option)}
      <label class:chosen={option === value}>
        <input
          type="radio"
          name={id}
          value={option}
          checked={option === value}
          onchange={() => choose(option)}
        />
        {options[option]}
      </label>
    {/each}
  </div>
</div>

<style>
  .row {
    white-space: nowrap;
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    gap: 1px;
    padding: 1px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
  }
  label {
    position: relative;
    padding: 0 8px;
    border-radius: 3px;
    color: var(--muted);
    line-height: 22px;
  }
  label:hover {
    background: var(--hover);
  }
  label.chosen {
    color: var(--accent);
    background: var(--selection);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
