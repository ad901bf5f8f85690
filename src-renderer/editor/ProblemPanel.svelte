<script lang="ts">
  import { buildProblem } from '../../src-core/problem/build.ts';
  import type { Problem } from '../../src-core/problem/problem.ts';
  import CommandButton from '../controls/CommandButton.svelte';
  import FileMenu from '../frame/FileMenu.svelte';
  import { useApp } from '../state/context.ts';
  import Boundary from './Boundary.svelte';
  import Equation from './Equation.svelte';
  import GreenForm from './GreenForm.svelte';
  import Outputs from './Outputs.svelte';
  import Parameters from './Parameters.svelte';
  import ProblemField from './ProblemField.svelte';
  import Section from './Section.svelte';

  const { screen, workbench } = useApp();
  const { name, description } = $derived(workbench.problem);
  const isValid = $derived(workbench.problemErrors.length === 0);

  // While a formula is half typed, the last equation that made sense stays in view.
  let lastValid: Problem | undefined;
  const problem = $derived.by(() => {
    if (isValid) lastValid = buildProblem(workbench.problem);
    return lastValid;
  });
</script>

<aside aria-label="Problem">
  <div class="row top">
    <FileMenu />
    <button onclick={() => (screen.dialog = 'gallery')}>Gallery…</button>
    <span class="fill"></span>
    <CommandButton id="undo" variant="quiet" />
    <CommandButton id="redo" variant="quiet" />
  </div>
  <div class="stack head" class:outdated={!isValid}>
    <div title={description}>
      <h1>{name || 'Untitled'}</h1>
      {#if description}<p class="about muted">{description}</p>{/if}
    </div>
    {#if problem}<Equation {problem} />{/if}
  </div>
  <div class="fields">
    <Section title="Coefficients and data" open>
      <ProblemField path="diffusion" label="Diffusion" symbol="a(x)" placeholder="1 (diffusion)" />
      <ProblemField
        path="convection"
        label="Convection"
        symbol="b(x)"
        placeholder="0 (convection)"
      />
      <ProblemField path="reaction" label="Reaction" symbol="c(x)" placeholder="0 (reaction)" />
      <ProblemField path="source" label="Source" symbol="f(x,t)" placeholder="0 (source)" />
      <ProblemField
        path="initial"
        label="Initial value"
        symbol="u(x,0)"
        placeholder="0 (initial value)"
      />
    </Section>
    <Section title="Parameters" open><Parameters /></Section>
    <Section title="Domain and final time" open>
      <ProblemField path="domain.0" label="Left end" symbol="x_L" />
      <ProblemField path="domain.1" label="Right end" symbol="x_R" />
      <ProblemField path="finalTime" label="Final time" symbol="T" />
    </Section>
    <Section title="Boundary conditions" open>
      <Boundary side="left" />
      <Boundary side="right" />
    </Section>
    <Section title="Times and outputs" open>
      <ProblemField path="times" label="Times" placeholder="T only, or 0:T/10:T" />
      <Outputs />
    </Section>
    <Section title="Green’s constants" fields="green"><GreenForm /></Section>
    <Section title="Exact solution" fields="exact">
      <ProblemField path="exact" label="Exact solution" symbol="u(x,t)" placeholder="unknown" />
      <p class="muted">Drawn beside the computed solution, and never used by the bound.</p>
    </Section>
    <Section title="Name and description">
      <ProblemField path="name" label="Name" />
      <ProblemField path="description" label="About" />
    </Section>
  </div>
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
    flex: none;
    gap: 3px;
    max-height: 42vh;
    grid-template-rows: auto minmax(0, 1fr);
    padding: 10px 12px 8px;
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
  .outdated {
    color: var(--muted);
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
    padding: 2px 12px 12px;
    overflow-y: auto;
  }
</style>
