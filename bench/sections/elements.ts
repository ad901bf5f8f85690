import { DEGREE } from '../../src-core/certify/models/basis.ts';
import { METHODS, type MethodName } from '../../src-core/index.ts';
import type { Probe } from '../probe/client.ts';
import type { SteppingCost } from '../probe/stepping.ts';
import { readCase } from '../support/cases.ts';
import { figure, markdownTable, type Row } from '../support/markdown.ts';
import type { Section } from './section.ts';

const [FEW, MANY] = [10, 100];
const STEPS = 512;
const ROUNDS = 3;

export const elements: Section = {
  title: 'Many elements',
  run: ({ withProbe }) =>
    withProbe(async (probe) => {
      const rows: Row[] = [];
      for (const { name, label } of Object.values(METHODS)) {
        const [few, many] = await bestCosts(probe, name);
        const row = (work: string, part: 'alone' | 'withTheorems'): Row => ({
          Method: label,
          Stepping: work,
          [`${few.elements} elements (µs)`]: figure(few[part]),
          [`${many.elements} elements (µs)`]: figure(many[part]),
          Ratio: figure(many[part] / few[part]),
        });
        rows.push(row('alone', 'alone'), row('with theorems', 'withTheorems'));
      }
      return [
        `The time a step, best of ${ROUNDS} medians over ${STEPS} paired steps, on \`review\` with a diffusion that ` +
          `is 1 and 2 in alternate layers. Each layer is one element of degree ${DEGREE}.`,
        markdownTable(rows),
      ];
    }),
};

/** The two sizes take turns, since a computer's speed can drift between one and the next. */
async function bestCosts(probe: Probe, method: MethodName): Promise<SteppingCost[]> {
  const costs: SteppingCost[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, layers] of [FEW, MANY].entries())
      costs[k].push(await costInLayers(probe, method, layers));
  }
  return costs.map((rounds) => ({
    elements: rounds[0].elements,
    alone: Math.min(...rounds.map(({ alone }) => alone)),
    withTheorems: Math.min(...rounds.map(({ withTheorems }) => withTheorems)),
  }));
}

function costInLayers(probe: Probe, method: MethodName, layers: number): Promise<SteppingCost> {
  const diffusion = `1 + mod(floor(${layers}*(x + 1)/2), 2)`;
  // The typed Green's constants are those of the uniform diffusion.
  const file = { ...JSON.parse(readCase('review').text), diffusion, green: undefined };
  const text = JSON.stringify(file);
  return probe('timeStepping', { text, method, steps: STEPS, spacing: 'paired' });
}
