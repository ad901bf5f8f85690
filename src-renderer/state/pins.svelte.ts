import { METHODS } from '../../src-core/methods.ts';
import { nthStyle, type Colour } from '../charts/palette.ts';
import { countWithNoun } from '../format.ts';
import type { Run } from './run.ts';

export interface Pin {
  id: number;
  name: string;
  run: Run;
  style: { colour: Colour; dashed: boolean };
}

/** The runs kept for comparison. */
export class Pins {
  all = $state.raw<readonly Pin[]>([]);
  #count = 0;

  has(run: Run): boolean {
    return this.all.some((pin) => pin.run.result === run.result);
  }

  add(run: Run, name = defaultName(run)): void {
    const id = this.#count++;
    // The first style is that of the run in hand.
    const style = nthStyle(id + 1);
    this.all = [...this.all, { id, name, style, run: { ...run, frames: [run.result] } }];
  }

  rename(id: number, name: string): void {
    this.all = this.all.map((pin) => (pin.id === id ? { ...pin, name } : pin));
  }

  remove(id: number): void {
    this.all = this.all.filter((pin) => pin.id !== id);
  }

  clear(): void {
    this.all = [];
    this.#count = 0;
  }
}

function defaultName({ result }: Run): string {
  return `${METHODS[result.method].label}, ${countWithNoun(result.steps, 'step')}`;
}
