import { above, below } from '../../formula/enclosure/directed.ts';
import type { Problem } from '../../problem/problem.ts';
import { Composition } from './composition.ts';
import type { DataRanges } from './data-ranges.ts';
import { around, flatPiece, type Piece } from '../piece.ts';
import type { Piecewise, Spike } from './spikes.ts';

const ZERO = { lower: 0, upper: 0 };

/** The initial data, with a spike for each pole and each point mass: §1 of docs/outputs.md. */
export function initialData(problem: Problem, { initial, masses, region }: DataRanges): Piecewise {
  const [first, last] = region.ends;
  const { pieces: unordered } = new Composition(problem.initial, initial.breaks.list, region).apply(
    [{ pieces: [flatPiece(first, last, ZERO)], spikes: [] }],
    [],
  );
  const pieces = [...unordered].sort((a, b) => a.left - b.left);
  const isPole = ({ radius }: Piece): boolean => radius === Infinity;
  const poles = pieces.filter(isPole).map(({ left, right }): Spike => ({
    interval: [left, right],
    weight: around(0, initial.integral(left, right)),
  }));
  const points = masses.map(({ x, weight }): Spike => ({
    interval: [Math.max(first, below(x)), Math.min(last, above(x))],
    weight,
  }));
  return {
    pieces: pieces.map((piece) =>
      isPole(piece) ? flatPiece(piece.left, piece.right, ZERO) : piece,
    ),
    spikes: [...poles, ...points],
  };
}
