<!-- The report shows it too, so it reads nothing of the app's state. -->
<script lang="ts">
  import type { Range } from '../../charts/spec.ts';
  import DataTable from '../../controls/DataTable.svelte';
  import { count } from '../../format.ts';
  import type { Notation } from '../../notation.ts';
  import type { PackedResult } from '../../worker/packed.ts';
  import { timesTable } from './enclosures.ts';

  interface Props {
    result: PackedResult;
    history: NonNullable<PackedResult['history']>;
    notation: Notation;
    /** The times to show; all by default. */
    range?: Range;
  }
  const MOST_ROWS = 200;
  const { result, history, notation, range = [0, Infinity] }: Props = $props();
  const { t } = $derived(history);
  const inRange = $derived(
    Array.from(t, (_, k) => k).filter((k) => t[k] >= range[0] && t[k] <= range[1]),
  );
  const stride = $derived(Math.ceil(inRange.length / MOST_ROWS));
  const rows = $derived(inRange.filter((_, n) => (inRange.length - 1 - n) % stride === 0));
</script>

<DataTable table={timesTable(result, history, rows, notation)} />
{#if rows.length < t.length}
  <p class="muted">
    {count(rows.length)} of the {count(t.length)} listed times are shown. The values file has them all.
  </p>
{/if}
