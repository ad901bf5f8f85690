<!-- A field of the problem, with its faults and an offer for each name that nothing defines. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Field from '../controls/Field.svelte';
  import { useApp } from '../state/context.ts';
  import Offers from './Offers.svelte';
  import { messagesBeside, offersFor } from './undefined-names.ts';

  const { path, ...field }: ComponentProps<typeof Field> & { path: string } = $props();
  const { commands, workbench } = useApp();
  const text = $derived(String(field.value ?? ''));
  const errors = $derived(workbench.faultsAt(path));
  const offers = $derived(offersFor(text, errors, workbench.undefinedNames));
</script>

<Field
  {...field}
  {errors}
  messages={messagesBeside(offers, text, errors)}
  onenter={() => commands.execute('run')}
>
  <Offers {offers} />
</Field>
