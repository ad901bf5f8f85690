import allenCahn from '../../examples/allen-cahn.json' with { type: 'json' };
import brusselator from '../../examples/brusselator.json' with { type: 'json' };
import burgers from '../../examples/burgers.json' with { type: 'json' };
import chargingParticle from '../../examples/charging-particle.json' with { type: 'json' };
import chemotaxis from '../../examples/chemotaxis.json' with { type: 'json' };
import cooledFin from '../../examples/cooled-fin.json' with { type: 'json' };
import copperOnSteel from '../../examples/copper-on-steel.json' with { type: 'json' };
import dailyDose from '../../examples/daily-dose.json' with { type: 'json' };
import driftingHill from '../../examples/drifting-hill.json' with { type: 'json' };
import electrodynamics from '../../examples/electrodynamics.json' with { type: 'json' };
import exchange from '../../examples/exchange.json' with { type: 'json' };
import fisherFront from '../../examples/fisher-front.json' with { type: 'json' };
import forcedOscillation from '../../examples/forced-oscillation.json' with { type: 'json' };
import growingWave from '../../examples/growing-wave.json' with { type: 'json' };
import growth from '../../examples/growth.json' with { type: 'json' };
import heatedPlate from '../../examples/heated-plate.json' with { type: 'json' };
import hotSide from '../../examples/hot-side.json' with { type: 'json' };
import hotSpot from '../../examples/hot-spot.json' with { type: 'json' };
import hotWire from '../../examples/hot-wire.json' with { type: 'json' };
import ignition from '../../examples/ignition.json' with { type: 'json' };
import kilnLog from '../../examples/kiln-log.json' with { type: 'json' };
import layeredPlate from '../../examples/layered-plate.json' with { type: 'json' };
import layeredSphere from '../../examples/layered-sphere.json' with { type: 'json' };
import movingEnds from '../../examples/moving-ends.json' with { type: 'json' };
import narrowGaussian from '../../examples/narrow-gaussian.json' with { type: 'json' };
import nervePulse from '../../examples/nerve-pulse.json' with { type: 'json' };
import obliqueFront from '../../examples/oblique-front.json' with { type: 'json' };
import porousMedium from '../../examples/porous-medium.json' with { type: 'json' };
import putOption from '../../examples/put-option.json' with { type: 'json' };
import quench from '../../examples/quench.json' with { type: 'json' };
import radiatingPlate from '../../examples/radiating-plate.json' with { type: 'json' };
import review from '../../examples/review.json' with { type: 'json' };
import reviewAsPrinted from '../../examples/review-as-printed.json' with { type: 'json' };
import reviewTables from '../../examples/review-tables.json' with { type: 'json' };
import shortPulse from '../../examples/short-pulse.json' with { type: 'json' };
import smoothPulse from '../../examples/smooth-pulse.json' with { type: 'json' };
import squareQuench from '../../examples/square-quench.json' with { type: 'json' };
import stirredRing from '../../examples/stirred-ring.json' with { type: 'json' };
import thinLayers from '../../examples/thin-layers.json' with { type: 'json' };
import threeChemicals from '../../examples/three-chemicals.json' with { type: 'json' };
import turingSpots from '../../examples/turing-spots.json' with { type: 'json' };
import twoLayerWall from '../../examples/two-layer-wall.json' with { type: 'json' };
import unevenPlate from '../../examples/uneven-plate.json' with { type: 'json' };
import weakDiffusion from '../../examples/weak-diffusion.json' with { type: 'json' };
import { quote, suggestion } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { buildProblem } from './build.ts';
import type { ProblemFile } from './file.ts';
import type { Problem } from './problem.ts';

const GALLERY = [
  smoothPulse,
  review,
  reviewTables,
  reviewAsPrinted,
  narrowGaussian,
  shortPulse,
  dailyDose,
  quench,
  hotSpot,
  cooledFin,
  twoLayerWall,
  thinLayers,
  weakDiffusion,
  forcedOscillation,
  growth,
  movingEnds,
  chargingParticle,
  copperOnSteel,
  stirredRing,
  kilnLog,
  putOption,
  hotWire,
  fisherFront,
  allenCahn,
  burgers,
  ignition,
  radiatingPlate,
  layeredSphere,
  exchange,
  electrodynamics,
  threeChemicals,
  chemotaxis,
  nervePulse,
  brusselator,
  porousMedium,
  heatedPlate,
  squareQuench,
  hotSide,
  layeredPlate,
  unevenPlate,
  growingWave,
  driftingHill,
  obliqueFront,
  turingSpots,
];

/** The built-in problems by name, in the order of the gallery. */
export const EXAMPLES: Readonly<Record<string, ProblemFile>> = Object.fromEntries(
  // A test checks that they are in the standard spelling, which spares every start the work.
  GALLERY.map((file) => [file.name, file as unknown as ProblemFile]),
);

/** A built-in problem, ready to solve. */
export function exampleProblem(name: string): Problem {
  if (Object.hasOwn(EXAMPLES, name)) return buildProblem(EXAMPLES[name]);
  const hint = suggestion(name, Object.keys(EXAMPLES));
  throw new InputError('example', `${quote(name)} is not known; ${hint}`);
}
