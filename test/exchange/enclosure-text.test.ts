import fc from 'fast-check';
import { expect, it } from 'vitest';
import { enclosureText, eventText, spanText } from '../../src-core/exchange/enclosure-text.ts';

/** A decimal, exactly, in units of 1e-200. */
function exactly(decimal: string): bigint {
  const [mantissa, exponent = '0'] = decimal.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(200 + Number(exponent) - fraction.length);
}

it.each([
  [19.99981, 19.999839, '19.999825 ± 1.6e-5'],
  [-4321, -4020, '-4170 ± 1.6e2'],
  [-3.01e-9, 3e-9, '0 ± 3.1e-9'],
  [8, 8 + 2 ** -49, '8 ± 3.6e-15'],
  [20, 20, '20'],
  [1 / 3, Infinity, '≥ 0.333333'],
  [-Infinity, 1 / 3, '≤ 0.333334'],
  [-Infinity, Infinity, 'unknown'],
])('shows [%d, %d] with the digits that matter', (lower, upper, text) => {
  expect(enclosureText(lower, upper)).toBe(text);
});

it('shows an interval that holds the enclosure, and is hardly wider', () => {
  const size = fc.double({ min: 1e-25, max: 1e25, noNaN: true });
  const property = fc.property(size, size, fc.boolean(), (end, width, isNegative) => {
    const lower = isNegative ? -end : end;
    const upper = lower + width;
    fc.pre(lower < upper);
    const shown = enclosureText(lower, upper).split(' ± ');
    const [middle, radius] = shown.map(exactly);
    return (
      middle - radius <= exactly(lower.toExponential(100)) &&
      middle + radius >= exactly(upper.toExponential(100)) &&
      Number(shown[1]) <= 0.61 * (upper - lower) + 1e-14 * end
    );
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

it.each([
  [0.0946, 0.09471, 'at t = 0.094655 ± 5.6e-5'],
  [0.75, Infinity, 'not before t = 0.75, if at all'],
  [Infinity, Infinity, 'not by the final time'],
  [0, Infinity, 'unknown'],
])('words an event in [%d, %d]', (lower, upper, text) => {
  expect(eventText({ lower, upper })).toBe(text);
});

it('widens a span to six digits, but not for rounding', () => {
  expect(spanText([2 / 3, 4 / 3])).toBe('t = 0.666666 to 1.33334');
  expect(spanText([0.1, 0.1 + 0.2])).toBe('t = 0.1 to 0.3');
});
