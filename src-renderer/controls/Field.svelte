<!-- A labelled line of text that grows as it wraps, and underlines the characters at fault. -->
<script lang="ts">
  import type { InputError } from '../../src-core/input-error.ts';
  import type { FormulaInput } from '../../src-core/problem/file.ts';
  import Tex from './Tex.svelte';

  interface Props {
    label: string;
    /** TeX to show in place of the label. */
    symbol?: string;
    value: FormulaInput | undefined;
    placeholder?: string;
    error?: InputError;
    oninput: (text: string) => void;
    onenter?: () => void;
  }
  const { label, symbol, value, placeholder, error, oninput, onenter }: Props = $props();
  const id = $props.id();
  const text = $derived(String(value ?? ''));
  const { start, end } = $derived(error?.span ?? { start: text.length, end: text.length });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    onenter?.();
  }
</script>

<div class="field">
  <label for={id} title={label}>
    {#if symbol}<Tex tex={symbol} />{:else}{label}{/if}
  </label>
  <div class="box">
    <div class="mirror" aria-hidden="true">
      {text.slice(0, start)}{#if error?.span}<mark>
          {text.slice(start, end) || ' '}
        </mark>{/if}{text.slice(end)}&ZeroWidthSpace;
    </div>
    <textarea
      {id}
      value={text}
      {placeholder}
      spellcheck="false"
      autocapitalize="off"
      aria-label={label}
      aria-invalid={Boolean(error)}
      aria-describedby={error && `${id}-error`}
      oninput={(event) => oninput(event.currentTarget.value)}
      {onkeydown}></textarea>
  </div>
  {#if error}<p id="{id}-error" role="alert">{error.detail}</p>{/if}
</div>

<style>
  .field {
    display: grid;
    flex: 1;
    grid-template-columns: var(--label-width, 44px) minmax(0, 1fr);
    gap: 2px 6px;
    align-content: start;
  }
  label {
    overflow: hidden;
    line-height: 26px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .box {
    position: relative;
    border-radius: var(--radius);
    background: var(--paper);
  }
  .mirror,
  textarea {
    padding: 4px 6px;
    font: 12px/16px var(--mono);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  /* A long list of times scrolls, and leaves room for the other fields. */
  .mirror {
    max-height: 106px;
    overflow: hidden;
    border: 1px solid transparent;
    color: transparent;
  }
  textarea {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: hidden auto;
    background: none;
    resize: none;
  }
  textarea[aria-invalid='true'] {
    border-color: var(--bad);
    outline-color: var(--bad);
  }
  mark {
    color: transparent;
    background: var(--bad-paper);
    text-decoration: underline wavy var(--bad);
  }
  p {
    grid-column: span 2;
    color: var(--bad);
    font-size: 11.5px;
    overflow-wrap: anywhere;
  }
</style>
