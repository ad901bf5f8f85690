// The formulas of a system's companion take five inputs for each unknown.

/** The quotient is (U′ − U′(0))/x, on the element at a centre. */
export const FIELD_KINDS = ['value', 'slope', 'curvature', 'rate', 'quotient'] as const;

export type FieldKind = (typeof FIELD_KINDS)[number];

export function fieldOf(unknown: number, kind: FieldKind): number {
  return FIELD_KINDS.length * unknown + FIELD_KINDS.indexOf(kind);
}

export function unknownOf(field: number): number {
  return Math.floor(field / FIELD_KINDS.length);
}

export function kindOf(field: number): FieldKind {
  return FIELD_KINDS[field % FIELD_KINDS.length];
}
