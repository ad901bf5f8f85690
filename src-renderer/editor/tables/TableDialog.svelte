<script lang="ts">
  import Dialog from '../../controls/Dialog.svelte';
  import Faults from '../../controls/Faults.svelte';
  import Select from '../../controls/Select.svelte';
  import { count } from '../../format.ts';
  import Notice from '../../frame/Notice.svelte';
  import { useApp } from '../../state/context.ts';
  import type { TableDraft } from '../../state/table-draft.svelte.ts';
  import Sketch from './Sketch.svelte';

  /** A box with more characters than this would be slow to lay out. */
  const LONGEST_SHOWN = 500_000;
  const PROMPT =
    'Paste columns from a spreadsheet,\nor drop a CSV file here.\n\ntime\tvalue\n0\t20\n600\t90';

  const { draft }: { draft: TableDraft } = $props();
  const { notices, tables } = useApp();
  const id = $props.id();
  const { outcome, reading, chosen } = $derived(draft);
  const fault = $derived(outcome && 'fault' in outcome ? outcome.fault : undefined);
  const columns = $derived(
    Object.fromEntries((outcome?.columns ?? []).map((name, k) => [k + 1, name])),
  );
  const nameFault = $derived(tables.faultOfName(draft.name, draft.original));
  let box = $state<HTMLTextAreaElement>();

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (text.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    void draft.setText(text);
  }

  /** Undo belongs to the text here, and not to the problem behind the dialog. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key?.toLowerCase() === 'z') event.stopPropagation();
  }

  function showLine(line: number): void {
    if (!box) return;
    const lines = box.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    box.focus();
    box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    box.scrollTop = (box.scrollHeight * (line - 0.5)) / lines.length - box.clientHeight / 2;
  }
</script>

<Dialog title="Table" width={720} onclose={() => tables.close()}>
  {#snippet children(close)}
    <div class="halves">
      <div class="stack">
        {#if draft.text.length > LONGEST_SHOWN}
          <p class="box muted">These {count(draft.text.length)} characters are too many to show.</p>
        {:else}
          <!-- svelte-ignore a11y_autofocus -->
          <textarea
            class="box"
            autofocus
            spellcheck="false"
            aria-label="Rows"
            aria-invalid={fault !== undefined}
            aria-describedby={fault && id}
            placeholder={PROMPT}
            value={draft.text}
            bind:this={box}
            oninput={(event) => draft.setText(event.currentTarget.value)}
            {onpaste}
            {onkeydown}></textarea>
        {/if}
        <div class="row">
          <button onclick={() => notices.attempt(() => tables.askForText(draft))}>
            Open a file…
          </button>
          <button disabled={!draft.text} onclick={() => draft.setText('')}>Clear</button>
        </div>
      </div>
      <div class="stack side">
        <label class="row">
          <span>Name</span>
          <input
            class="fill"
            aria-label="Table name"
            aria-invalid={nameFault !== undefined}
            bind:value={draft.name}
            {onkeydown}
          />
        </label>
        <Faults messages={nameFault ? [nameFault] : []} />
        {#if Object.keys(columns).length > 1}
          {#each ['Argument', 'Value'] as label, k (label)}
            <Select
              {label}
              value={String(chosen[k])}
              options={columns}
              onchange={(column) => draft.choose(k, Number(column))}
            />
          {/each}
        {/if}
        {#if fault}
          {@const line = Number(/\bline (\d+)/i.exec(fault)?.[1])}
          <Faults {id} messages={[fault]} />
          {#if line && box}<div>
              <button onclick={() => showLine(line)}>Show line {line}</button>
            </div>{/if}
        {:else if reading}
          <Sketch rows={reading.rows} height={130} />
          {#each reading.notes as note, k (k)}<p class="note">{note}</p>{/each}
        {/if}
      </div>
    </div>
    <Notice />
    <div class="row last">
      <p class="fill muted">
        Formulas call it as <code>{draft.name}(t)</code>. It is linear between its rows.
      </p>
      <button
        class="primary"
        disabled={!reading || draft.isReading || nameFault !== undefined}
        onclick={() =>
          notices.attempt(() => {
            tables.apply(draft);
            close();
          })}
      >
        Use this table
      </button>
    </div>
  {/snippet}
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 16px;
    margin-bottom: 6px;
  }
  .box {
    height: 290px;
    padding: 5px 7px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
  }
  textarea {
    font: 12px/16px var(--mono);
    white-space: pre;
    resize: none;
    tab-size: 12;
  }
  [aria-invalid='true'] {
    border-color: var(--bad);
    outline-color: var(--bad);
  }
  .side {
    --label-width: 62px;
  }
  label span {
    width: var(--label-width);
  }
  .note {
    color: var(--caution);
    font-size: 11.5px;
  }
  .last {
    margin-top: 6px;
    overflow-wrap: anywhere;
  }
</style>
