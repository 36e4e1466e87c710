import { Matrix, solve } from 'ml-matrix';
import { largest, length, minus, weighted } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import type { Session } from '../../session.js';

const MOST_RESTARTS = 24;

/** Earlier results that each new start is mixed from. Each takes out one slow mode. */
const DEPTH = 4;

interface Restart {
  readonly result: number[];
  readonly change: number[];
}

/** Anderson's mixture: that of the results, with weights that add up to 1, whose change is least. */
function mixture([latest, ...earlier]: readonly Restart[]): number[] {
  const gaps = earlier.map(({ change }) => minus(latest.change, change));
  const scales = gaps.map((gap) => 1 / length(gap));
  if (gaps.length === 0 || !scales.every(Number.isFinite)) return latest.result;
  const columns = new Matrix(gaps).mulColumnVector(scales).transpose();
  const shares = solve(columns, Matrix.columnVector(latest.change), true).getColumn(0);
  const moves = earlier.map(({ result }) => minus(latest.result, result));
  return minus(
    latest.result,
    weighted(
      shares.map((share, k) => share * scales[k]),
      moves,
    ),
  );
}

/**
 * The solver's own steady state of a problem that does not depend on time, by solving again from
 * its results until they change by less than `accuracy`. A new start forgets the past, so a memory
 * scheme gets there as fast as any other. If it is not reached, `change` says by how far.
 */
export async function settle(
  session: Session,
  request: PdeRequest,
  accuracy: number,
): Promise<{ state: number[]; change: number }> {
  const restarts: Restart[] = [];
  let best = { state: request.state, change: Infinity };
  for (let state = request.state; restarts.length < MOST_RESTARTS && best.change > accuracy;) {
    const result = await session.solve({ ...request, state });
    restarts.unshift({ result, change: minus(result, state) });
    const change = largest(restarts[0].change);
    if (change < best.change) best = { state: result, change };
    // A scheme that blows up has no steady state to find.
    if (change > 1e3 * best.change) break;
    state = mixture(restarts.slice(0, DEPTH + 1));
  }
  return best;
}
