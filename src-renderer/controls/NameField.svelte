<!-- A field for a name that is taken only once it is valid. `onname` throws to refuse one. -->
<script lang="ts">
  import { InputError } from '../../src-core/input-error.ts';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    caption?: string;
    value: string;
    onname: (name: string) => void;
  }
  const { label, caption, value, onname }: Props = $props();
  let refused = $state.raw<{ text: string; error: InputError; over: string }>();
  const shown = $derived(refused?.over === value ? refused : undefined);

  function oninput(text: string): void {
    try {
      if (text.trim() !== value) onname(text.trim());
      refused = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused = { text, error, over: value };
    }
  }
</script>

<div class="row" onfocusout={() => (refused = undefined)}>
  <Field
    {label}
    {caption}
    value={shown?.text ?? value}
    errors={shown ? [shown.error] : []}
    {oninput}
  />
</div>
