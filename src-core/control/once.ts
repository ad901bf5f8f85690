/** Computes at the first call, from that call's arguments. Later calls give the same value. */
export function once<Inputs extends unknown[], Value>(
  compute: (...inputs: Inputs) => Value,
): (...inputs: Inputs) => Value {
  let kept: { value: Value } | undefined;
  return (...inputs) => (kept ??= { value: compute(...inputs) }).value;
}
