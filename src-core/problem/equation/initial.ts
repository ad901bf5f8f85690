// The formulas that are given for each unknown: the initial data, and an exact solution.
import { substitute } from '../../formula/algebra/simplify.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { parseFormula, survey } from '../../formula/parse.ts';
import { coordinatesIn, type Names, unknownsIn } from '../../formula/scope.ts';
import { standardName } from '../../formula/tokenize.ts';
import { quote } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import { checkFinite, checkIntegrable } from '../checks.ts';
import { EarlierFault } from '../faults.ts';
import { type ByUnknown, type Entry, type FormulaInput, isGiven } from '../file.ts';
import type { Refusal, Setting } from '../setting.ts';
import { type Distribution, readDistribution } from './keyed.ts';
import { readFormula } from './parse.ts';
import { inputOf, valueNode, valuesIn } from './system/unknowns.ts';

/** The initial data of each unknown, which may be given in terms of the others'. Only a lone unknown has the default 0. */
export function readInitials(
  given: ByUnknown | undefined,
  radialPower: number,
  setting: Setting,
): Distribution[] {
  const { region, names, faults } = setting;
  const unknowns = unknownsIn(names);
  const entries = entriesOf(given, 'initial', names);
  const typed = faults.all(entries, ({ field, input }, i): Distribution => {
    const others = unknowns
      .map((name, j) => [name, (): Expression => valueNode(j, names)] as const)
      .filter((_, j) => j !== i);
    if (isGiven(input))
      return readInitialFormula(input, field, unknowns[i], {
        ...setting,
        unknowns: new Map(others),
      });
    if (others.length === 0) return { regular: parseFormula(0), loads: [] };
    if (faults.isMisshapen('initial') || faults.isMisshapen(field)) throw new EarlierFault();
    throw new InputError('initial', `is missing for ${unknowns[i]}; ${byNameAdvice(unknowns)}`);
  });

  const done = new Map<number, Formula>();
  const resolve = (i: number, waiting: readonly number[]): Formula => {
    const [{ field }, { regular }] = [entries[i], typed[i]];
    if (waiting.includes(i)) {
      const cycle = [...waiting.slice(waiting.indexOf(i)), i].map((j) => unknowns[j]).join(' → ');
      throw new InputError(field, `is defined in terms of itself: ${cycle}`);
    }
    const formula =
      done.get(i) ??
      valuesIn(regular.expression, names).reduce((rest, j) => {
        const expression = substitute(
          rest.expression,
          inputOf(j, names),
          resolve(j, [...waiting, i]).expression,
        );
        return { text: rest.text, expression, uses: survey(expression, field) };
      }, regular);
    done.set(i, formula);
    return formula;
  };
  const formulas = typed.map((_, i) => resolve(i, []));

  return faults.all(formulas, (regular, i) => {
    const refusal: Refusal = (complaint) => new InputError(entries[i].field, complaint);
    if (region) {
      checkFinite(regular, region, refusal);
      checkIntegrable(regular, region, radialPower, refusal);
    }
    return { ...typed[i], regular };
  });
}

/** The exact solution of each unknown that is given one. */
export function readExacts(
  given: ByUnknown | undefined,
  setting: Setting,
): (Formula | undefined)[] {
  return setting.faults.all(entriesOf(given, 'exact', setting.names), ({ field, input }) =>
    isGiven(input) ? readFormula(input, field, ['x', 't'], setting) : undefined,
  );
}

/** What a key holds for each unknown, in their order. */
function entriesOf(
  given: ByUnknown | undefined,
  key: string,
  names: Names,
): Entry<FormulaInput | undefined>[] {
  const unknowns = unknownsIn(names);
  if (typeof given !== 'object') {
    if (unknowns.length === 1 || !isGiven(given))
      return unknowns.map(() => ({ field: key, input: given }));
    throw new InputError(
      key,
      `is one formula, but there are ${unknowns.length} unknowns; ${byNameAdvice(unknowns)}`,
    );
  }
  const keys = Object.keys(given);
  const stray = keys.find((name) => !unknowns.includes(standardName(name)) && isGiven(given[name]));
  if (stray) {
    const subject = unknowns.length > 1 ? 'the unknowns are' : 'the unknown is';
    throw new InputError(
      key,
      `is given for ${quote(stray)}, but ${subject} ${unknowns.join(', ')}`,
    );
  }
  return unknowns.map((unknown) => {
    const name = keys.find((each) => standardName(each) === unknown);
    return { field: `${key}.${name ?? unknown}`, input: name && given[name] };
  });
}

function byNameAdvice([first, second]: readonly string[]): string {
  return `give each under its name, as in { "${first}": 1, "${second}": 0 }`;
}

/** The formula may follow `T =`, `T0 =` or `T(S, t = 0) =`, where T is the unknown. */
function readInitialFormula(
  input: FormulaInput,
  field: string,
  unknown: string,
  setting: Setting,
): Distribution {
  const text = String(input);
  const coordinate = coordinatesIn(setting.names).join();
  const [heading = ''] = /^[^=([]*(?:[([][^()[\]]*[)\]]\s*)?=(?!=)/.exec(text) ?? [];
  const places = ['', `(${coordinate})`, `(${coordinate},0)`, `(${coordinate},t=0)`, '(t=0)'];
  const headings = ['', '0', '_0'].flatMap((mark) =>
    places.map((place) => `${unknown}${mark}${place}=`),
  );
  const compact = standardName(heading).replace(/\s/g, '').replace('[', '(').replace(']', ')');
  if (!headings.includes(compact)) return readDistribution(input, field, ['x'], setting);
  // Blanks keep the positions in errors right.
  const { regular, loads } = readDistribution(
    ' '.repeat(heading.length) + text.slice(heading.length),
    field,
    ['x'],
    setting,
  );
  return { regular: loads.length > 0 ? regular : { ...regular, text }, loads };
}
