<!-- One equation's field, and the same typeset. -->
<script lang="ts">
  import { isGiven } from '../../src-core/problem/file.ts';
  import Tex from '../controls/Tex.svelte';
  import FormulaField from './FormulaField.svelte';

  interface Props {
    path: string;
    text: string;
    /** Absent while the text cannot be parsed. */
    tex: string | undefined;
    /** Its number in a system. */
    number: number | undefined;
    oninput: (text: string) => void;
    onremove: () => void;
  }
  const { path, text, tex, number, oninput, onremove }: Props = $props();
  const suffix = $derived(number ? ` ${number}` : '');

  // While the equation is half typed, the last one that made sense stays in view.
  let lastSound: string | undefined;
  const shown = $derived.by(() => {
    if (tex || !isGiven(text)) lastSound = tex;
    return lastSound;
  });
</script>

<div class="line">
  <FormulaField
    {path}
    label="Equation{suffix}"
    caption=""
    value={text}
    placeholder={number && number > 1
      ? 'Another, such as v_t = u - v'
      : 'An equation, such as u_t = k*u_xx'}
    {oninput}
  />
  {#if number}
    <button class="quiet" aria-label="Remove equation{suffix}" onclick={onremove}>×</button>
  {/if}
</div>
<!-- A long formula scrolls, and so must be within reach of the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="typeset"
  class:muted={!tex}
  role="group"
  aria-label="Typeset equation{suffix}"
  tabindex="0"
>
  {#if shown}<Tex tex={shown} />{/if}
</div>

<style>
  .line {
    display: flex;
    gap: 4px;
  }
  button {
    width: 24px;
    padding: 0;
  }
  .typeset {
    position: relative;
    min-height: calc(1.5em + 4px);
    padding: 2px 0;
    overflow: auto hidden;
    font-size: 15px;
  }
</style>
