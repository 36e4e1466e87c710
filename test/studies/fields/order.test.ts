import { existsSync, readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../../src/studies/analyse/analyse.js';
import { FieldSeries } from '../../../src/studies/fields/field-studies.js';
import { runCli } from '../../cli/run-cli.js';
import { enterRepository } from '../../tracking/scratch.js';

const { sin, cos, exp } = Math;
const range = (count, place) => Array.from({ length: count }, (_, k) => place(k));
const square = (xs) => xs.flatMap((y) => xs.map((x) => [x, y]));
const exact = ([x, y = 0]) => sin(3 * x) * exp(y);
/** The exact solution plus an error of this order. */
const solution = (order) => (point, h) =>
  exact(point) + h ** order * cos(2 * point[0] - (point[1] ?? 0));

const MESHES = {
  nodes: (n) => square(range(n + 1, (k) => k / n)),
  centres: (n) => square(range(n, (k) => (k + 0.5) / n)),
  stretched: (n) => range(n, (k) => [exp((k + 0.5) / n)]),
  ghosts: (n) => range(n + 2, (k) => [(k - 0.5) / n]),
  scattered(n) {
    const random = seedrandom(String(n));
    return MESHES.centres(n).map((point) => point.map((x) => x + (0.6 * (random() - 0.5)) / n));
  },
};

function judged(
  mesh,
  value,
  expected,
  { counts = [8, 16, 32, 64], rounding = 0, ...options } = {},
) {
  const series = new FieldSeries({ name: 'n', kind: 'count', dimension: 1 }, options);
  for (const n of counts) {
    const points = mesh(n);
    const axes = points[0].map((_, a) => ({
      values: Float64Array.from(points, (p) => p[a]),
      rounding: 0,
    }));
    const values = Float64Array.from(points, (point) => value(point, 1 / n));
    const field = { name: 'u', axes: options.points ? [] : axes, values, rounding };
    series.add({ given: n, size: 1 / n }, { fields: [field], notes: [] });
  }
  const [study] = series.studies().studies;
  return analyse(study, { expect: expected, floor: study.floor }).result;
}

describe('the order of whole fields', () => {
  it.each([
    ['nodes', 4, 'common points'],
    ['centres', 4, 'interpolation'],
    ['stretched', 3, 'interpolation'],
    ['ghosts', 2, 'interpolation'],
    ['scattered', 2, 'local fits'],
  ])('is found on %s', (name, order, way) => {
    const result = judged(MESHES[name], solution(order), order);
    expect(result).toMatchObject({ verdict: 'pass', order: expect.closeTo(order, 0.8) });
    expect(result.readAsBecause).toContain(way);
    expect(judged(MESHES[name], solution(order - 1), order).verdict).toBe('fail');
  });

  it('is found at ratios that do not nest', () => {
    const result = judged(MESHES.nodes, solution(2), 2, { counts: [10, 15, 23, 34, 51] });
    expect(result).toMatchObject({ verdict: 'pass', order: expect.closeTo(2, 1) });
  });

  it('is not capped at 2 by averages over cells', () => {
    const average =
      (order) =>
      ([x], h) =>
        (cos(3 * (x - h / 2)) - cos(3 * (x + h / 2))) / (3 * h) + h ** order;
    const line = (n) => range(n, (k) => [(k + 0.5) / n]);
    expect(judged(line, average(4), 4)).toMatchObject({
      verdict: 'pass',
      readAsBecause: expect.stringMatching(/averages/),
    });
    expect(judged(line, average(2), 4).verdict).toBe('fail');
  });

  it('does not take the order of the interpolation for that of the code', () => {
    expect(judged(MESHES.scattered, solution(8), 8).verdict).toBe('inconclusive');
    const slight = (point, h) => exact(point) + 1e-12 * h;
    expect(judged(MESHES.scattered, slight, 2).verdict).toBe('inconclusive');
  });

  it('neither passes nor fails on the rounding of the file', () => {
    const printed = (point, h) => Number(solution(4)(point, h).toFixed(4));
    const result = judged(MESHES.nodes, printed, 4, { rounding: 5e-5 });
    expect(result.verdict).toBe('inconclusive');
    expect(result.notes.join()).toContain('write more digits');
  });

  it('shows a fault at the boundary in the largest difference', () => {
    const value = (point, h) => solution(2)(point, h) + (point[0] === 0 ? h : 0);
    expect(judged(MESHES.nodes, value, 2, { norm: 'max' }).verdict).toBe('fail');
  });

  it('places an array without coordinates as it is told', () => {
    const line = (n) => range(n, (k) => [(k + 0.5) / n]);
    expect(judged(line, solution(2), 2, { points: 'centres' }).verdict).toBe('pass');
  });

  it('fails a field that is not finite', () => {
    expect(judged(MESHES.nodes, (_, h) => (h < 0.1 ? NaN : 1), 2).verdict).toBe('fail');
  });
});

describe('order --run --field', () => {
  // u has order 2 in dt, v has order 1, and k is constant.
  const CODE = `BEGIN { print "x,u,v,k"; for (i = 0; i <= 4; i++) printf "%g,%.17g,%.17g,7\\n", i / 4, sin(i) + dt^2, cos(i) + dt }`;
  const RUN = 'awk -v dt={dt} -f code.awk > out.csv';
  const order = (run, ...words) =>
    runCli(['order', '--run', run, '--field', 'out.csv', '--json', ...words]);
  const enter = (files) => enterRepository().write({ 'code.awk': CODE, ...files });

  it('judges each field that changes', async () => {
    enter();
    const run = await order(RUN, '--expect', '2');
    const { series, notes } = run.json();
    expect(series.map(({ name, verdict }) => [name, verdict])).toEqual([
      ['u', 'pass'],
      ['v', 'fail'],
    ]);
    expect(notes).toEqual([expect.stringMatching(/Left out.*: k/)]);
    expect((await order(RUN, '--expect', '2', '--expect', 'v=1')).status).toBe(0);
    expect((await order(RUN, '--expect', '2', '--column', 'u')).status).toBe(0);
  });

  it('does not pass a code that ignores the size', async () => {
    enter();
    expect((await order(`${RUN.replace('{dt}', '1')} # {dt}`, '--expect', '2')).status).toBe(3);
  });

  it('does not pass runs that end at different times', async () => {
    enter();
    const run = await order(`${RUN}; sed -i '1s/k/t/; s/,7$/,{dt}/' out.csv`, '--expect', '1');
    expect(run.status).toBe(3);
    expect(run.stdout).toContain('ends at t = 0.0625');
  });

  it('does not pass a run that has lost rows', async () => {
    enter();
    const run = await order(`${RUN}; [ {dt} != 0.0625 ] || sed -i '$d' out.csv`, '--expect', '1');
    expect(run).toMatchObject({ status: 3, stdout: expect.stringContaining('may be cut off') });
  });

  it('never reads the file of an earlier run', async () => {
    enter({ 'out.csv': 'x,u\n0,1\n1,2\n' });
    const { status, stderr } = await order('echo no licence for {n}');
    expect(status).toBe(2);
    expect(stderr).toContain('out.csv is left from an earlier run: no licence for 8');
  });

  it("writes templates, and puts the user's own file back", async () => {
    enter({ 'case.in': 'dt={{dt}}\n', case: 'mine' });
    const run = `. ./case; ${RUN.replace('{dt}', '$dt')}`;
    expect((await order(run, '--template', 'case.in', '--expect', '1')).status).toBe(0);
    expect(readFileSync('case', 'utf8')).toBe('mine');
    await order(run.replace('case', 'new'), '--template', 'case.in:new');
    expect(existsSync('new')).toBe(false);
  });

  it.each([
    [['--template', 'typo.in'], 'typo.in, line 2: Unknown placeholder "dtt". Did you mean "dt"?'],
    [['--template', 'plain.in'], 'has none of {{n}}'],
    [['--template', 'code.awk'], 'Say which file to write'],
    [['--template', 'absent.in'], 'There is no template'],
    [['--template', 'old.in'], 'left from a run that was killed'],
    [['--pattern', 'x'], '--pattern does not go with --field'],
    [['--column', 'w'], 'Unknown column "w"'],
  ])('refuses %j', async (words, message) => {
    enter({
      'typo.in': '\n{{dtt}}',
      'plain.in': '{dt}',
      'old.in': '{{n}}',
      'old.schemecheck-saved': '',
    });
    expect(await order(RUN, ...words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it('nests arrays of nodes by itself, and asks where other values lie', async () => {
    enter();
    const run = (last) =>
      `awk 'BEGIN { for (i = 0; i <= ${last}; i++) printf "%.17g\\n", sin(i / {n}) + 1 / {n}^2 }' > out.csv`;
    expect((await order(run('{n}'), '--expect', '2')).status).toBe(0);
    expect((await order(run('{n} - 1'))).stderr).toContain(
      '8 values in one run and 16 in the next',
    );
    expect((await order(run('{n} - 1'), '--expect', '2', '--points', 'periodic')).status).toBe(0);
  });
});
