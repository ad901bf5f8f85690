/** Remembers what a function gave for `count` arguments, and forgets the farthest from a new one. */
export function recent<Value>(
  count: number,
  compute: (key: number) => Value,
): (key: number) => Value {
  const values = new Map<number, Value>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined) return known;
    const value = compute(key);
    if (values.size === count) {
      const distance = (other: number): number => Math.abs(other - key);
      values.delete([...values.keys()].reduce((a, b) => (distance(b) > distance(a) ? b : a)));
    }
    values.set(key, value);
    return value;
  };
}
