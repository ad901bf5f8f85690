import type { Method, MethodParameters } from './methods/method.ts';
import { FAMILIES, type MethodName } from './methods/table.ts';
import type { TheoremDescriptions } from './paper/description.ts';
import type { Theorems } from './paper/estimator.ts';
import { THEOREMS } from './paper/theorems/table.ts';

export interface MethodDescription extends TheoremDescriptions {
  readonly name: MethodName;
  readonly label: string;
  readonly order: number;
}

/** A method together with its theorems. One that has none has empty lists, and no `estimator`. */
export type DescribedMethod = MethodDescription &
  Method &
  Omit<Theorems, 'estimator'> &
  Partial<Pick<Theorems, 'estimator'>>;

const NO_THEOREMS = { terms: [], minima: [], theorems: [], drivingTheorem: '', dataOrder: 0 };

export function describeMethod(
  name: MethodName,
  parameters: MethodParameters = {},
): DescribedMethod {
  const method = FAMILIES[name](parameters);
  const theorems = THEOREMS[name]?.(parameters) ?? { ...NO_THEOREMS, boundOrder: method.order };
  return { name, ...method, ...theorems };
}

/** Every method, with its default parameters. */
export const METHODS = Object.fromEntries(
  (Object.keys(FAMILIES) as MethodName[]).map((name) => [name, describeMethod(name)]),
) as Readonly<Record<MethodName, DescribedMethod>>;
