// The sweeps of an order, one for each field. They share their solves.
import { formatOrder } from '../../../checks/order/describe.js';
import { judgeOrder } from '../../../checks/order/estimate-order.js';
import { PURE_NOISE } from '../../../checks/order/floor.js';
import { rms } from '../../../numerics/lists.js';
import { ordersByField } from '../../../protocol/declared/model.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { ROUND_OFF, type Sweep } from '../../measure/sweep.js';
import type { Case } from '../case.js';
import type { FieldError } from './errors.js';
import { peakOf, type Peak } from './peak.js';
import { declaredIn, systemIn } from './problem.js';

/** One field's error at one resolution. */
export interface Reading {
  readonly size: number;
  readonly error: FieldError;
  /** How far the RMS error may be off. */
  readonly uncertainty?: number;
  readonly request: DeclaredRequest;
  readonly deepEnough: boolean;
}

/** A level is used while the uncertainty is at most this share of its error. It is overstated. */
const TOLERABLE_SHARE = 0.1;

/** The order in the maximum norm, and where the largest error sits. */
function remarksOn(name: string, peaks: ReadonlyMap<number, Peak>): string[] {
  if (peaks.size < 3) return [];
  const levels = [...peaks].map(([size, peak]) => ({ size, error: peak.size }));
  const { order } = judgeOrder(levels, { roundOff: ROUND_OFF }).estimate;
  const { words } = peaks.get(Math.min(...peaks.keys())) as Peak;
  if (order === null || words === '') return [];
  return [
    `In the maximum norm ${name} has order ${formatOrder(order)}; its largest error is at ${words}.`,
  ];
}

/** A sweep for each field that has a claim or, if none has, for each field. */
export function sweepsOf(
  which: Case,
  kind: 'time' | 'space' | 'joint',
  resolutions: readonly number[],
  read: (n: number, field: number) => Promise<Reading | undefined>,
): Sweep[] {
  const system = systemIn(which.hello);
  const claims = new Map(Object.entries(ordersByField(declaredIn(which.hello), kind)));
  return system.fields.flatMap(({ name }, field): Sweep[] => {
    if (claims.size > 0 && !claims.has(name)) return [];
    const peaks = new Map<number, Peak>();
    const measure: Sweep['measure'] = async (n) => {
      const reading = await read(n, field);
      if (!reading) return undefined;
      const { size, uncertainty = 0, request, deepEnough } = reading;
      const error = rms(reading.error.errors);
      const unresolved = uncertainty > TOLERABLE_SHARE * error;
      if (unresolved && error + uncertainty > PURE_NOISE) return undefined;
      if (!unresolved) peaks.set(size, peakOf(system, reading.error, request.cells));
      return { size, error, unresolved, request, deepEnough };
    };
    return [
      {
        claimed: claims.get(name),
        subject: system.fields.length > 1 ? name : undefined,
        resolutions,
        measure,
        remarks: () => remarksOn(name, peaks),
      },
    ];
  });
}
