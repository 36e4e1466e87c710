import type { Field } from '../read-fields.js';
import { largestFinite } from '../read/sheet.js';

const vectorOf = ({ name }: Field): string => name.replace(/[.:]\d+$/, '');

/** What round-off in a field is relative to: its largest magnitude, or that of its whole vector. */
export function scaleOf(field: Field, all: readonly Field[]): number {
  const parts = all.filter((other) => vectorOf(other) === vectorOf(field));
  return Math.max(...[field, ...parts].map(({ values }) => largestFinite(values)));
}

/** Whether a field may be nothing but the round-off of the others, as a velocity that should be 0 is. */
export function mayBeRoundOff(field: Field, all: readonly Field[], difference: number): boolean {
  const size = largestFinite(field.values);
  return (
    difference > 0.01 * size &&
    all.some(({ values }) => size + difference < 1e-12 * largestFinite(values))
  );
}
