export function spaced(count: number, from = 0, to = 1) {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

export function largest(values: number[]) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Between its samples a resolved function rises by no more than its second difference. */
export function rises(values: number[]) {
  return values.map((value, i) =>
    Math.abs((values[i - 1] ?? value) - 2 * value + (values[i + 1] ?? value)),
  );
}

export function largestBetween(values: number[]) {
  return largest(rises(values).map((rise, i) => Math.abs(values[i]) + rise));
}
