<!-- A labelled line of text that grows as it wraps, and underlines the characters at fault. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { InputError } from '../../src-core/input-error.ts';
  import type { FormulaInput } from '../../src-core/problem/file.ts';
  import Faults from './Faults.svelte';
  import { markedPieces } from './marks.ts';
  import Tex from './Tex.svelte';

  interface Props {
    label: string;
    /** TeX to show in place of the label. */
    symbol?: string;
    /** Words to show in place of the label. If blank, the text takes the whole width. */
    caption?: string;
    value: FormulaInput | undefined;
    placeholder?: string;
    hint?: string;
    errors?: readonly InputError[];
    /** What to say of the errors, if not their own words. */
    messages?: readonly string[];
    oninput: (text: string) => void;
    onenter?: () => void;
    /** Stands below the faults. */
    children?: Snippet;
  }
  const {
    label,
    symbol,
    caption = label,
    value,
    placeholder,
    hint,
    errors = [],
    messages = errors.map(({ detail }) => detail),
    oninput,
    onenter,
    children,
  }: Props = $props();
  const id = $props.id();
  const text = $derived(String(value ?? ''));
  const isInvalid = $derived(errors.length > 0);

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    onenter?.();
  }
</script>

<div class="field">
  {#if caption}
    <label for={id} title={label}>
      {#if symbol}<Tex tex={symbol} />{:else}{caption}{/if}
    </label>
  {/if}
  <div class="box" class:wide={!caption}>
    <div class="mirror" aria-hidden="true">
      {#each markedPieces(text, errors) as piece, k (k)}
        {#if piece.marked}<mark>{piece.text}</mark>{:else}{piece.text}{/if}
      {/each}&ZeroWidthSpace;
    </div>
    <textarea
      {id}
      value={text}
      {placeholder}
      spellcheck="false"
      autocapitalize="off"
      aria-label={label}
      aria-invalid={isInvalid}
      aria-describedby={isInvalid || hint ? `${id}-remark` : undefined}
      oninput={(event) => oninput(event.currentTarget.value)}
      {onkeydown}></textarea>
  </div>
  <Faults id="{id}-remark" {messages} />
  {#if hint && !isInvalid}<p id="{id}-remark" class="muted">{hint}</p>{/if}
  {@render children?.()}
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
  .wide {
    grid-column: 1 / -1;
  }
  p {
    grid-column: 2;
    font-size: 11.5px;
  }
</style>
