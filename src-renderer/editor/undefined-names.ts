import type { InputError } from '../../src-core/input-error.ts';
import { isName } from '../../src-core/formula/tokenize.ts';
import { useOf } from './names.ts';

export interface Offer {
  name: string;
  /** A name that is called may be a table, or a factor before a bracket. */
  isCalled: boolean;
}

const UNKNOWN_FUNCTION = 'is not a known function';
/** The advice for a file, whose place the offers take. */
const ADVICE = 'define it under';

function culprit(text: string, { span }: InputError): string {
  return span ? text.slice(span.start, span.end) : '';
}

/** The names in a field that could be defined. `numbers` are those that any field lacks a value for. */
export function offersFor(
  text: string,
  errors: readonly InputError[],
  numbers: readonly string[],
): Offer[] {
  if (errors.length === 0) return [];
  const called = errors
    .filter(({ detail }) => detail.includes(UNKNOWN_FUNCTION))
    .map((error) => culprit(text, error))
    .filter(isName);
  return [...new Set([...numbers, ...called])].flatMap((name) => {
    const use = useOf(name, text);
    return use ? [{ name, isCalled: use === 'call' }] : [];
  });
}

/** A field's faults in words, with one line for all that say no more than its offers do. */
export function messagesBeside(
  offers: readonly Offer[],
  text: string,
  errors: readonly InputError[],
): string[] {
  const isOffered = (error: InputError): boolean =>
    error.detail.includes(ADVICE) && offers.some(({ name }) => name === culprit(text, error));
  const names = new Set(errors.filter(isOffered).map((error) => culprit(text, error)));
  return [
    ...errors.filter((error) => !isOffered(error)).map(({ detail }) => detail),
    ...(names.size > 0 ? [`Not defined yet: ${[...names].join(', ')}.`] : []),
  ];
}
