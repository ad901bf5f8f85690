import { expect, test } from 'vitest';
import { ON_INTERVAL } from '../../../src-core/certify/proof/representation.ts';
import { StepDistance } from '../../../src-core/certify/proof/step-distance.ts';

const constant = (value: number) => ({ edges: [0, 1], pieces: [Float64Array.of(value)] });

test.each([0, Infinity])(
  'a bulge between two nodes is found, if %f is negligible',
  (negligible) => {
    // Ũ is P₂ in time, which meets the step at both ends and is 1.5 below it in the middle.
    const slab = { start: 0, end: 1, coefficients: [0, 0, 1].map(constant) };
    const step = { start: 0, end: 1, degree: 1, at: () => constant(1) };
    const { lower, upper } = new StepDistance(ON_INTERVAL, slab, constant(1)).over(
      step,
      [0, 1],
      negligible,
      0,
    );
    expect(lower).toBeLessThanOrEqual(1.5);
    expect(upper).toBeGreaterThanOrEqual(1.5);
    expect(upper).toBeLessThan(1.51);
  },
);
