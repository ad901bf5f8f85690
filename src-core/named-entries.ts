import * as z from 'zod/mini';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The schema of an object whose keys the user chose. `z.record` would drop `__proto__`. */
export function namedEntries<T>(
  entry: z.ZodMiniType<T>,
  params: z.core.$ZodCustomParams,
): z.ZodMiniType<Record<string, T>> {
  const asMap = z.pipe(
    z.custom<Record<string, unknown>>(isRecord, params),
    z.transform((object) => new Map(Object.entries(object))),
  );
  return z.pipe(
    z.pipe(asMap, z.map(z.string(), entry)),
    z.transform((entries) => Object.fromEntries(entries)),
  );
}
