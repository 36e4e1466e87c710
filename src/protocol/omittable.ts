import type { z } from 'zod';

/** Many languages write an absent field as null. */
export function omittable<T extends z.ZodType>(schema: T): z.ZodOptional<z.ZodNullable<T>> {
  return schema.nullable().optional();
}
