import { InputError } from '../../input-error.ts';
import type { Formula, Variable } from '../expression.ts';
import { dataPartsOf } from '../inputs.ts';
import { end, slice, start, type Box } from './box.ts';
import { isChoice, isJump, singularOperand } from './branch.ts';
import { encloseTape } from './node-range.ts';
import { tapeOf, TapeNode } from './tape.ts';
import { isBounded } from './interval.ts';
import { compileForms } from './singular/forms.ts';
import { Sweep, type Stretch } from './sweep.ts';
import { rowSlivers } from './table-rows.ts';

/** A place where a formula may lose smoothness. It lies within the sliver [from, to]. */
export interface Break {
  /** The sliver's point with the shortest decimal form, or the end of the box that it touches. */
  at: number;
  from: number;
  to: number;
  /** False if the formula is known to be continuous there. */
  jump: boolean;
}

export const MAX_BREAKS = 20_000;
/** The rows of tables are counted apart, and only where a search has to find them. */
const MAX_ROW_BREAKS = 200_000;

/** An undecided stretch wider than this share of the interval locates nothing. */
const WIDEST_SHARE = 1e-6;
/** A switch is given up after this many such stretches. */
const MAX_WIDE_STRETCHES = 100;
/** After this many slivers, their pace tells whether to try refusing by a quick count. */
const EARLY_COUNT = 200;
/** Slivers closer than this, relative to their place, are one break. */
const MERGE_DISTANCE = 16 * Number.EPSILON;

/**
 * The places, sorted and disjoint, where the formula loses smoothness at a fixed value of the
 * variable, however narrow the feature. A switch that depends on both variables has no such place.
 * No bound rests on the list being complete: `Encloser` sees any switch that is left undecided.
 */
export function findBreaks(
  formula: Formula,
  variable: Variable,
  box: Box,
  field = 'formula',
  /** What an error calls the variable. */
  name: string = variable,
): Break[] {
  if (!formula.uses[variable]) return [];
  const tapes = compileForms(formula.expression).all.map(tapeOf);
  const [from, to] = [start(box, variable), end(box, variable)];
  let switches: Break[] = [];
  const rows: Break[][] = [];
  for (const node of tapes[0].flatMap(byFactors).filter((node) => switchesAlong(node, variable))) {
    const limit = node.table ? MAX_ROW_BREAKS : MAX_BREAKS;
    const slivers = rowSlivers(node, from, to) ?? sliversOf(node, from, to, limit);
    if (!slivers) throw tooManyBreaks(field, name, limit);
    const found = slivers.map((sliver) => ({
      at: shortestDecimal(sliver),
      ...sliver,
      jump:
        isJump(node.operation) ||
        tapes.every((tape) => isSingular(tape, slice(box, variable, sliver.from, sliver.to))),
    }));
    if (node.table) rows.push(found);
    else switches = mergeBreaks([switches, found]);
    if (switches.length > MAX_BREAKS) throw tooManyBreaks(field, name, MAX_BREAKS);
  }
  const breaks = mergeBreaks([switches, ...rows]);
  for (const item of breaks) {
    if (item.from === from) item.at = from;
    else if (item.to === to) item.at = to;
  }
  return breaks;
}

/** The breaks that a formula has whatever its inputs are. */
export function dataBreaks(
  formula: Formula,
  variable: Variable,
  box: Box,
  field: string,
  name: string = variable,
): Break[] {
  const lists = dataPartsOf(formula).map((part) => findBreaks(part, variable, box, field, name));
  return lists.length === 1 ? lists[0] : mergeBreaks(lists);
}

/** One sorted list, in which slivers that overlap or lie within 16 ulps are united. */
export function mergeBreaks(lists: Break[][]): Break[] {
  const merged: Break[] = [];
  for (const next of lists.flat().sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && next.from - last.to <= MERGE_DISTANCE * Math.abs(last.to)) {
      // Keeping one of the two points, not choosing afresh, preserves the end of a box.
      if (next.at.toExponential().length < last.at.toExponential().length) last.at = next.at;
      last.to = Math.max(last.to, next.to);
      last.jump ||= next.jump;
    } else {
      merged.push({ ...next });
    }
  }
  return merged;
}

/** A divisor in both variables, such as x·t, is zero where one of its factors is. */
function byFactors(node: TapeNode): TapeNode[] {
  const divisor = node.right;
  if (node.operation !== '/' || divisor.operation !== '*' || !(divisor.usesX && divisor.usesT))
    return [node];
  return [divisor.left, divisor.right].flatMap((factor) =>
    byFactors(new TapeNode(node.index, '/', node.left, factor)),
  );
}

function switchesAlong(node: TapeNode, variable: Variable): boolean {
  const operand = isChoice(node) ? node : singularOperand(node);
  return operand !== undefined && operand.uses(variable) && operand.usesX !== operand.usesT;
}

/** Undefined if there are too many. */
function sliversOf(node: TapeNode, from: number, to: number, limit: number): Stretch[] | undefined {
  const widest = Math.max(WIDEST_SHARE * (to - from), MERGE_DISTANCE * Math.max(-from, to));
  const sweep = new Sweep(node);
  const slivers: Stretch[] = [];
  let wide = 0;
  for (const stretch of sweep.undecided(from, to)) {
    if (stretch.to - stretch.from > widest) {
      if (++wide > MAX_WIDE_STRETCHES) break;
      continue;
    }
    const count = slivers.push(stretch);
    if (count > limit) return undefined;
    const looksDense = count === EARLY_COUNT && (stretch.to - from) * limit < count * (to - from);
    if (looksDense && sweep.countChanges(from, to, 3 * limit) > limit) return undefined;
  }
  return slivers;
}

function tooManyBreaks(field: string, variable: string, most: number): InputError {
  const limit = most.toLocaleString('en-US');
  const advice = 'shorten the interval or switch less often';
  return new InputError(field, `has more than ${limit} jumps or kinks in ${variable}; ${advice}`);
}

/** Whether a pole, as in |t|/t, or 0⁰ may turn a kink on the sliver into a jump. */
function isSingular(tape: readonly TapeNode[], sliver: Box): boolean {
  encloseTape(tape, sliver);
  return tape.some(
    (node) =>
      !isBounded(node) || (node.operation === '^' && node.left.lower <= 0 && node.right.lower <= 0),
  );
}

function shortestDecimal({ from, to }: Stretch): number {
  if (from <= 0 && to >= 0) return 0;
  if (from === to) return from;
  const middle = from + (to - from) / 2;
  // If any decimal of a given length lies in the sliver, the one nearest the middle does.
  for (let digits = 1; digits <= 16; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (from <= rounded && rounded <= to) return rounded;
  }
  return middle;
}
