import { quote } from '../../formula/wording.ts';
import type { Result } from '../../result.ts';
import type { Origin } from '../result-format.ts';
import { verdict } from '../verdict.ts';
import { oneLine } from '../wording.ts';

const NODES_PER_LINE = 4;

/** With `tstops` and no `dt`, a solver that is not adaptive steps from stop to stop. */
export function juliaSnippet(result: Result, problem: Origin): string {
  return `${preamble('#', result, problem)}
tstops = [
${nodeLines(result.mesh)}
]

# prob is your ODEProblem with tspan = (tstops[1], tstops[end]), and alg your method.
sol = solve(prob, alg; tstops = tstops, adaptive = false, maxiters = length(tstops) + 1)
`;
}

/** `StepTo` insists on dt0=None, t0 == ts[0] and t1 == ts[-1]. */
export function diffraxSnippet(result: Result, problem: Origin): string {
  return `${preamble('#', result, problem)}
import diffrax
import jax
import jax.numpy as jnp

jax.config.update("jax_enable_x64", True)  # or the nodes are rounded to single precision

ts = jnp.array([
${nodeLines(result.mesh)}
])

# terms, solver and y0 are yours.
solution = diffrax.diffeqsolve(
    terms, solver, t0=ts[0], t1=ts[-1], dt0=None, y0=y0,
    stepsize_controller=diffrax.StepTo(ts=ts), max_steps=len(ts),
)
`;
}

/**
 * The history chooses every step but the first, and does not end the solve. The function returns
 * 0 because PETSc 3.18 has no PETSC_SUCCESS.
 */
export function petscSnippet(result: Result, problem: Origin): string {
  return `${preamble('//', result, problem)}
#include <petscts.h>

// Call this after TSSetType() and before TSSolve().
static PetscErrorCode UseTauboundMesh(TS ts)
{
  static PetscReal nodes[] = {
${nodeLines(result.mesh)}
  };
  const PetscInt steps = ${result.mesh.length - 1};
  TSAdapt adapt;

  PetscFunctionBeginUser;
  PetscCall(TSGetAdapt(ts, &adapt));
  PetscCall(TSAdaptSetType(adapt, TSADAPTHISTORY));
  PetscCall(TSAdaptHistorySetHistory(adapt, steps + 1, nodes, PETSC_FALSE));
  PetscCall(TSSetTime(ts, nodes[0]));
  PetscCall(TSSetTimeStep(ts, nodes[1] - nodes[0]));
  PetscCall(TSSetMaxSteps(ts, steps));
  PetscCall(TSSetMaxTime(ts, nodes[steps]));
  PetscCall(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_STEPOVER));
  PetscFunctionReturn(0);
}
`;
}

export function numpySnippet(result: Result, problem: Origin): string {
  return `${preamble('#', result, problem)}
import numpy as np

t = np.array([
${nodeLines(result.mesh)}
])
tau = np.diff(t)
`;
}

export function matlabSnippet(result: Result, problem: Origin): string {
  return `${preamble('%', result, problem)}
% Step through t in a loop of your own: as the tspan of ode15s it would only set the output times.
t = [
${nodeLines(result.mesh, ';')}
];
tau = diff(t);
`;
}

/**
 * The problem's name stays inside its comment: it is on one line, which does not end with it (C
 * would join the next line to a backslash) and is not among the two where Python reads an encoding.
 */
function preamble(comment: string, result: Result, problem: Origin): string {
  const method = result.method + (result.stages ? ` with ${result.stages} stages` : '');
  return [
    `A time mesh from Taubound${result.breakdown ? ', which ends shortly before a breakdown' : ''}.`,
    verdict(result, problem),
    `The ${result.bound.kind === 'estimated' ? 'estimate' : 'bound'} belongs to the method ${method} and the problem ${quote(problem.name)},`,
    'as Taubound discretises them. It does not carry over to another method, problem or grid.',
    ...result.bound.assumptions.map((assumption) => `Caveat: "${oneLine(assumption)}"`),
  ]
    .map((line) => `${comment} ${line}`)
    .join('\n');
}

function nodeLines(mesh: readonly number[], separator = ','): string {
  // A whole number gets a point, or Julia and NumPy would make an array of integers.
  const literals = mesh.map((t) => String(t).replace(/^\d+$/, '$&.0') + separator);
  const lines = [];
  for (let j = 0; j < literals.length; j += NODES_PER_LINE) {
    lines.push(`    ${literals.slice(j, j + NODES_PER_LINE).join(' ')}`);
  }
  return lines.join('\n');
}
