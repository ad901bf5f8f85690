/** Remembers what a function gave for the last `count` arguments that were new to it. */
export function recent<Value>(
  count: number,
  compute: (key: number) => Value,
): (key: number) => Value {
  const values = new Map<number, Value>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined) return known;
    const value = compute(key);
    values.set(key, value);
    for (const oldest of values.keys()) {
      if (values.size <= count) break;
      values.delete(oldest);
    }
    return value;
  };
}
