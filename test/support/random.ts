/** A small seeded generator, so that a case is reproduced from its number alone. */
export class Random {
  private state;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  }

  /** Uniform on [0, 1): a Weyl sequence through a 32-bit integer hash. */
  next() {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let z = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  }

  /** With four digits, as people type numbers. */
  between(low: number, high: number) {
    return Number((low + (high - low) * this.next()).toPrecision(4));
  }

  logBetween(low: number, high: number) {
    return Number((low * (high / low) ** this.next()).toPrecision(3));
  }

  chance(probability: number) {
    return this.next() < probability;
  }

  several<Item>(fewest: number, most: number, draw: () => Item) {
    return Array.from({ length: fewest + Math.floor(this.next() * (most - fewest + 1)) }, draw);
  }

  pick<Item>(items: readonly Item[]) {
    return items[Math.floor(this.next() * items.length)];
  }
}
