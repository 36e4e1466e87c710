import type { Timing } from './measure.js';

/** The measures beside time, each with its name and unit. */
function otherMeasures(timing: Timing): [string, number, string][] {
  const { cpuNanoseconds, instructions, memoryBytes, error, counts = {} } = timing;
  const all: [string, number | null | undefined, string][] = [
    ['cpu-time', cpuNanoseconds, 'ns'],
    ['instructions', instructions, 'instructions'],
    ['memory', memoryBytes, 'bytes'],
    ['error', error, 'error'],
    ...Object.entries(counts).map(([name, count]): [string, number, string] => [name, count, name]),
  ];
  return all.filter(
    (measure): measure is [string, number, string] => typeof measure[1] === 'number',
  );
}

/** For the action's `tool: customSmallerIsBetter`, which takes one value to an entry. */
function forGithubAction(timings: readonly Timing[]): object {
  return timings.flatMap((timing) => {
    const { id, unknowns, steps, nanoseconds, interval } = timing;
    const time = {
      name: id,
      unit: unknowns * steps === 1 ? 'ns' : 'ns/unknown/step',
      value: nanoseconds,
      range: `± ${Number(((interval[1] - interval[0]) / 2).toPrecision(3))}`,
    };
    // The action alerts on the ratio of any two values, and resident memory is too coarse for that.
    const others = otherMeasures({ ...timing, memoryBytes: undefined });
    return [
      time,
      ...others.map(([name, value, unit]) => ({ name: `${id}: ${name}`, unit, value })),
    ];
  });
}

/** Bencher Metric Format, for `--adapter json`. Its built-in `latency` is in nanoseconds. */
function forBencher(timings: readonly Timing[]): object {
  return Object.fromEntries(
    timings.map((timing) => {
      const { id, nanoseconds, interval } = timing;
      const latency = { value: nanoseconds, lower_value: interval[0], upper_value: interval[1] };
      const others = otherMeasures(timing).map(([name, value]) => [name, { value }]);
      return [id, { ...Object.fromEntries(others), latency }];
    }),
  );
}

/** Converters to the JSON that other benchmark trackers read. */
export const EXPORTERS = { 'github-action-benchmark': forGithubAction, bencher: forBencher };
