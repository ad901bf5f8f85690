<script lang="ts">
  import Choice from '../controls/Choice.svelte';
  import CommandButton from '../controls/CommandButton.svelte';
  import FileMenu from '../frame/FileMenu.svelte';
  import { useApp } from '../state/context.ts';
  import ByUnknown from './ByUnknown.svelte';
  import Coefficients from './Coefficients.svelte';
  import Conditions from './Conditions.svelte';
  import Domain from './Domain.svelte';
  import GreenForm from './GreenForm.svelte';
  import KeyedEquation from './KeyedEquation.svelte';
  import { isTyped, shownCoefficients } from './layout.ts';
  import Outputs from './Outputs.svelte';
  import Parameters from './Parameters.svelte';
  import ProblemField from './ProblemField.svelte';
  import Remarks from './Remarks.svelte';
  import Section from './Section.svelte';
  import Tables from './tables/Tables.svelte';
  import TypedEquations from './TypedEquations.svelte';

  const { notices, screen, workbench } = useApp();
  const { name, description } = $derived(workbench.problem);
  const typed = $derived(isTyped(workbench.problem));
  const { unknowns } = $derived(workbench.notation);
  const longest = $derived(Math.max(...unknowns.map(({ length }) => length)));
  const nameWidth = $derived(
    longest + (unknowns.length > 1 ? 0 : -1) + (workbench.isRectangle ? 2 : 0),
  );
</script>

<aside aria-label="Problem">
  <div class="row top">
    <FileMenu />
    <button onclick={() => (screen.dialog = 'gallery')}>Gallery…</button>
    <span class="fill"></span>
    <CommandButton id="undo" variant="quiet" />
    <CommandButton id="redo" variant="quiet" />
  </div>
  <div class="head">
    <div class="row">
      <h1 class="fill" title={description}>{name || 'Untitled'}</h1>
      {#if !workbench.isRectangle}<Choice
          label="Form"
          quiet
          value={typed ? 'typed' : 'keyed'}
          options={{ typed: 'typed', keyed: 'keyed' }}
          onchange={() => notices.attempt(() => workbench.switchForm())}
        />{/if}
    </div>
    {#if description}<p class="about muted">{description}</p>{/if}
    <!-- What these remember of one document must not show in the next. -->
    {#key workbench.loads}
      {#if typed}<TypedEquations />{:else}<KeyedEquation />{/if}
    {/key}
  </div>
  <div class="fields" style:--name-width="{nameWidth}ch">
    {#if shownCoefficients(workbench.problem).length > 0}
      <Section title="Coefficients" open><Coefficients /></Section>
    {/if}
    <Section title="Parameters" open><Parameters /></Section>
    <Section title="Domain and final time" open><Domain /></Section>
    <Section title="Initial and boundary conditions" open>
      <div class="stack by-unknown">
        {#key workbench.loads}<Conditions />{/key}
      </div>
    </Section>
    <Section title="Tables" open><Tables /></Section>
    <Section title="Times and outputs" open>
      <ProblemField
        path="times"
        label="Times"
        placeholder={workbench.notation.finalTime === 'T'
          ? 'T only, or 0:T/10:T'
          : 'such as 0:T/10:T'}
      />
      <Outputs />
    </Section>
    <Section title="Green’s constants" fields="green"><GreenForm /></Section>
    <Section title="Exact solution" fields="exact">
      <div class="stack by-unknown">
        <ByUnknown key="exact" label="Exact solution" time="t" placeholder="unknown" />
      </div>
      <p class="muted">Drawn beside the computed solution, and never used by the bound.</p>
    </Section>
    <Section title="Name and description">
      <ProblemField path="name" label="Name" />
      <ProblemField path="description" label="About" />
    </Section>
  </div>
  <Remarks />
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  .top {
    padding: 9px 4px 9px 12px;
    border-bottom: 1px solid var(--line);
  }
  .head {
    position: relative;
    display: grid;
    flex: none;
    grid-auto-rows: max-content;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    max-height: 42vh;
    padding: 7px 12px;
    overflow-y: auto;
    border-bottom: 1px solid var(--line);
  }
  /* In a low window the fields need the room. */
  .about {
    display: none;
  }
  @media (min-height: 860px) {
    .about {
      display: -webkit-box;
      margin: 2px 0 4px;
      overflow: hidden;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 4;
      line-clamp: 4;
    }
  }
  h1 {
    margin: 0;
    overflow: hidden;
    font-size: 14px;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .fields {
    --label-width: 44px;
    position: relative;
    flex: 1;
    padding: 2px 12px 12px;
    overflow-y: auto;
  }
  .by-unknown {
    --label-width: min(44px + var(--name-width), 110px);
    gap: 4px;
  }
</style>
