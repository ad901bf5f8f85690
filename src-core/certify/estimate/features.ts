// A narrow feature of the data can fall between the nodes of every run alike, so it is looked for.
import type { Expression, Variable } from '../../formula/expression.ts';
import { formulaOf, hasInputs } from '../../formula/inputs.ts';
import { compileSampler } from '../../formula/sampler.ts';
import { dependsOn, mapOperands, operandsOf } from '../../formula/walk.ts';
import { chebyshevRoots } from '../../numerics/chebyshev.ts';
import { LagrangeBasis } from '../../numerics/lagrange.ts';
import { dot, lastAtMost, type Vector } from '../../numerics/vector.ts';
import type { Span } from '../history.ts';
import type { Mesh } from './mesh.ts';

/** A feature is seen if it is wider than the axis over this. */
const SAMPLES = 4096;
/** An element shows a function if a polynomial through these nodes is within this share of its range. */
const BASIS = new LagrangeBasis(chebyshevRoots(7));
const MISFIT = 0.05;
/** As shares of the other axis, where a function of both variables is looked at. */
const SECTIONS = [0.013, 0.29, 0.5, 0.83];

/** A function of one variable, at many places. */
type Section = (places: Vector) => Vector;

/** The mesh of one axis, halved until its nodes show each part of the expressions in x and t. */
export function showing(
  mesh: Mesh,
  expressions: readonly Expression[],
  variable: Variable,
  [from, to]: Span,
): Mesh {
  const other = variable === 'x' ? 't' : 'x';
  const partsOf = (node: Expression): Expression[] => {
    if (!dependsOn(node, variable)) return [];
    if (hasInputs(node)) return operandsOf(node).flatMap(partsOf);
    const factors = dependsOn(node, other) ? operandsOf(node).flatMap(partsOf) : [];
    return [node, ...factors.filter((factor) => !dependsOn(factor, other))];
  };
  const sections = [...new Set(expressions.flatMap(partsOf))].flatMap((part) =>
    (dependsOn(part, other) ? SECTIONS : [0]).map((share): Section => {
      const held = from + share * (to - from);
      // A sampler takes many places at one time, so in t the two change roles.
      const formula = formulaOf(variable === 'x' ? part : transposed(part));
      return (places) => {
        const values = new Float64Array(places.length);
        compileSampler(formula, places)(held, values);
        return values;
      };
    }),
  );
  return sections.reduce(showingFunction, mesh);
}

function transposed(node: Expression): Expression {
  if (node.kind !== 'variable') return mapOperands(node, transposed);
  return { kind: 'variable', name: node.name === 'x' ? 't' : 'x' };
}

function showingFunction(first: Mesh, f: Section): Mesh {
  const start = first.edges[0];
  const spacing = (first.edges[first.count] - start) / SAMPLES;
  const places = Float64Array.from({ length: SAMPLES }, (_, k) => start + (k + 0.5) * spacing);
  const values = f(places);
  const finite = values.filter(Number.isFinite);
  const allowed = MISFIT * (Math.max(...finite) - Math.min(...finite));
  const weights = new Float64Array(BASIS.nodes.length);
  const hides = (left: number, right: number): boolean => {
    const half = (right - left) / 2;
    if (half < 2 * spacing) return false;
    const atNodes = f(BASIS.nodes.map((node) => left + half * (node + 1)));
    const noise = 1e-12 * Math.abs(atNodes[0]);
    for (let k = lastAtMost(places, left) + 1; places[k] < right; k++) {
      const fit = dot(BASIS.at((places[k] - left) / half - 1, weights), atNodes);
      if (Math.abs(fit - values[k]) > allowed + noise) return true;
    }
    return false;
  };
  for (let mesh = first; ;) {
    const { edges } = mesh;
    const finer = mesh.adapted((e) => hides(edges[e], edges[e + 1]));
    if (finer === mesh) return mesh;
    mesh = finer;
  }
}
