// Between the typed and the keyed form of one problem.
import { coordinatesIn, USUAL_NAMES } from '../formula/scope.ts';
import { join, Source } from '../formula/source.ts';
import { CLOSING, isClosing } from '../formula/token-reader.ts';
import { standardName, type Token, tokenize } from '../formula/tokenize.ts';
import { isRecord } from '../named-entries.ts';
import { buildProblem } from './build.ts';
import { equationNames, outline } from './equation/names.ts';
import { Faults } from './faults.ts';
import {
  axesOf,
  type BoundaryFile,
  COEFFICIENT_KEYS,
  conditionEntries,
  equationsOf,
  type FormulaInput,
  isGiven,
  type ProblemFile,
  sideNamesOf,
  SIDES,
  sidesOf,
} from './file.ts';
import type { Problem } from './problem.ts';
import { placeOfSide, type SideName } from './rectangle/rectangle.ts';
import { keyedStatement } from './to-file.ts';

/** The same problem with a typed equation and typed conditions. The file need not be valid. */
export function toEquationForm(file: ProblemFile): ProblemFile {
  if (equationsOf(file).length > 0) return file;
  const names = equationNames(file);
  const { unknown: u, coordinate: x } = names;
  const { capacity, diffusion, convection, reaction, source, symmetry = 'slab' } = file;
  // A parameter that has no value may be a formula in x.
  const valueless = Object.entries(outline(file, names).parameters)
    .filter(([, each]) => typeof each === 'object' && Number.isNaN(each.value))
    .map(([name]) => standardName(name));
  const varies = tokensOf(diffusion).some(({ text }) =>
    [...coordinatesIn(names), 'X', ...valueless].includes(text),
  );
  const [outside, inside] =
    symmetry === 'slab' && !names.coordinates
      ? [times(diffusion, `${u}_${x}${x}`), `(${times(diffusion, `${u}_${x}`)})_${x}`]
      : [times(diffusion, `laplacian(${u})`), `div(${times(diffusion, `grad(${u})`)})`];
  const terms = [
    varies ? inside : outside,
    isPresent(convection) && `- ${times(convection, `${u}_${x}`)}`,
    isPresent(reaction) && `- ${times(reaction, u)}`,
    isPresent(source) && `+ ${bracketed(source, ['+', '-', '*', '/', '^'])}`,
  ];
  const equation = `${times(capacity, `${u}_t`)} = ${terms.filter(Boolean).join(' ')}`;

  const built = buildStatement(file);
  const typedCondition = (
    side: SideName,
    { type = 'dirichlet', value, alpha }: BoundaryFile,
  ): string => {
    const { direction, end } = placeOfSide(side);
    const flux = `${end === 0 ? '-' : ''}${times(diffusion, `${u}_${coordinatesIn(names)[direction]}`)}`;
    const exchange = type === 'robin' ? ` + ${times(isGiven(alpha) ? alpha : 0, u)}` : '';
    return `${type === 'dirichlet' ? u : flux + exchange} = ${isGiven(value) ? body(value) : 0}`;
  };
  const sides = sideNamesOf(file).flatMap((side) => {
    const given = conditionEntries(file, side).at(0)?.input;
    if (given)
      return [
        [side, typeof given === 'object' ? typedCondition(side, given) : sidesOf(file)[side]],
      ];
    const isCentre =
      side === 'left' && symmetry !== 'slab' && Number(axesOf(file).at(0)?.[1][0]) === 0;
    const needsNone = built
      ? built.boundary[SIDES[placeOfSide(side).end]].type !== 'dirichlet'
      : isCentre;
    return needsNone ? [] : [[side, `${u} = 0`]];
  });
  const boundary =
    file.boundary === 'periodic'
      ? file.boundary
      : (Object.fromEntries(sides) as ProblemFile['boundary']);
  const typed = { ...without(file, COEFFICIENT_KEYS), equation, boundary };
  // A convection such as −1/x must not be taken for a cylinder's.
  return (buildStatement(typed)?.symmetry ?? symmetry) === symmetry
    ? typed
    : { ...typed, symmetry };
}

/** The same problem in the keyed form, or undefined if its equation or conditions have none. */
export function toKeyedForm(file: ProblemFile): ProblemFile | undefined {
  const problem = buildStatement(file);
  if (!problem || problem.system || problem.rectangle) return undefined;
  const { unknown } = problem.names;
  const { initial = 0 } = file;
  const keyed: ProblemFile = {
    ...without(file, ['equation', ...COEFFICIENT_KEYS]),
    ...without(keyedStatement(problem), ['domain', 'initial']),
    ...(unknown !== USUAL_NAMES.unknown &&
      !isRecord(initial) && { initial: { [unknown]: initial } }),
  };
  for (const side of SIDES) {
    // Where the flow enters, such an end has to be stated.
    const isNeeded =
      problem.boundary[side].type === 'degenerate' &&
      buildStatement(keyed)?.boundary[side].type !== 'degenerate';
    if (isNeeded) keyed.boundary = { ...sidesOf(keyed), [side]: { type: 'neumann', value: 0 } };
  }
  return buildStatement(keyed) && keyed;
}

/** The problem of a file's equation and conditions, whatever is wrong with what they do not need. */
function buildStatement(file: ProblemFile): Problem | undefined {
  const build = (part: ProblemFile): Problem | undefined =>
    new Faults().attempt(() => buildProblem(part));
  const core = without(file, ['times', 'outputs', 'exact', 'green']);
  return build(core) ?? build({ ...core, initial: { [equationNames(file).unknown]: 0 } });
}

function without<T extends object, Key extends keyof T>(
  object: T,
  keys: readonly Key[],
): Omit<T, Key> {
  return Object.fromEntries(
    Object.entries(object).filter(([key]) => !keys.includes(key as Key)),
  ) as Omit<T, Key>;
}

function isPresent(input: FormulaInput | undefined): input is FormulaInput {
  return isGiven(input) && Number(input) !== 0;
}

function times(factor: FormulaInput | undefined, rest: string): string {
  return isGiven(factor) && Number(factor) !== 1
    ? `${bracketed(factor, ['*', '/', '^'])}*${rest}`
    : rest;
}

/** A formula in brackets, unless it is names, numbers and calls with these operators between them. */
function bracketed(input: FormulaInput, operators: readonly string[]): string {
  let depth = 0;
  let shape = '';
  for (const token of tokensOf(input)) {
    if (isClosing(token)) depth--;
    else if (depth === 0) {
      const isOperand =
        token.kind === 'name' || (token.kind === 'number' && !token.text.startsWith('-'));
      shape += isOperand
        ? 'a'
        : CLOSING.has(token.text)
          ? '('
          : operators.includes(token.text)
            ? '*'
            : '?';
    }
    if (CLOSING.has(token.text)) depth++;
  }
  return /^(a\(?|\()(\*(a\(?|\())*$/.test(shape) ? body(input) : `(${body(input)})`;
}

/** A formula without its heading, such as `f(x) =`, or its final semicolon. */
function body(input: FormulaInput): string {
  const tokens = tokensOf(input);
  const source = new Source('formula', String(input));
  return tokens.length > 0
    ? source.slice(join(tokens[0], tokens[tokens.length - 1]))
    : source.text.trim();
}

function tokensOf(input: FormulaInput = ''): Token[] {
  return (
    new Faults().attempt(() => tokenize(new Source('formula', String(input))).slice(0, -1)) ?? []
  );
}
