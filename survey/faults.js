// What the survey has found. A failure that matches none of these is a false alarm until it is
// confirmed here. `shows` is what the reproduction prints while the library has the fault.
export const FAULTS = [
  {
    library: 'sundials',
    title: 'Dense output takes the last stage for the slope at the end of the step',
    variants: /^(SAYFY_ABURUB_6_3_4|ARK548L2SAb?(_ERK)?_8_4_5|VERNER_8_5_6|FEHLBERG_13_7_8)$/,
    checks: /^order.dense$/,
    text:
      'In these tables the last node is 1, but the last row is not b. The steps keep their order, and the ' +
      'interpolant does not: here a polynomial of degree 5 has errors of order 4. The SUNDIALS changelog ' +
      'lists a later fix for this in ERKStep. The survey sees it through ARKStep as well.',
    reproduction: 'sundials-dense.c',
    shows: /-8\.67e-07\n.*-5\.06e-08\n.*-3\.05e-09/,
  },
  {
    library: 'petsc',
    title: '`arkimex bpr3` has order 1',
    variants: /^arkimex bpr3$/,
    checks: /^order.(time|conditions)$/,
    text: 'The last row of the explicit tableau has 3/5 where the row above it, and the sum, call for 3/4.',
    reproduction: 'petsc-bpr3-order.py',
    shows: /0\.425000/,
  },
  {
    library: 'petsc',
    title: '`arkimex bpr3` is listed as L-stable',
    variants: /^arkimex bpr3$/,
    checks: /^stability$/,
    text:
      'The table of IMEX schemes in the users manual says so, and the stability function of the implicit ' +
      'part tends to -1/3. The slip may be in the table and not in the code.',
    reproduction: 'petsc-bpr3-damping.py',
    shows: /-1e\+06: .* -0\.3333/,
  },
  {
    library: 'petsc',
    title: 'The interpolant of `arkimex l2` misses both ends of the step',
    variants: /^arkimex l2$/,
    checks: /^order.dense$/,
    text:
      'The two coefficients of θ² in the implicit weights have the same sign, and should cancel. ' +
      '`TSInterpolate` also starts from the first stage, which in this method is implicit and so is not the old state.',
    reproduction: 'petsc-l2-dense.py',
    shows: /w\(1\.0\) = -1\.1213/,
  },
  {
    library: 'petsc',
    title: 'Three `rosw` methods diverge with the default, lagged Jacobian',
    variants: /^rosw (lassp3p4s2c|llssp3p4s2c|ark3)$/,
    checks: /./,
    text:
      'By default the matrix is formed once in a step, but two of them have a different diagonal entry at each stage. ' +
      'In all three the last stage is explicit: it overwrites the matrix, and skips the line that ends the lag. ' +
      'The exact values here are 0.9048 and 0.3679.',
    reproduction: 'petsc-rosw.py',
    shows: /0\.3679\n(.*e\+1\d\n){3}/,
  },
  {
    library: 'petsc',
    title: '`glee 25i` has a small error of order 1',
    variants: /^glee 25i$/,
    checks: /^order.(time|conditions)$/,
    text: 'The sum of b c is 0.5000144. The term is too small for a sweep of steps to show.',
    reproduction: 'petsc-glee.py',
    shows: /0\.500014443.*\n.*0\.500001444/,
  },
  {
    library: 'odeint',
    title: '`rosenbrock4` has order 1 once f depends on t',
    variants: /^rosenbrock4$/,
    checks: /^order\./,
    text: 'Its coefficient `d4` is +0.0362, and should be negative. Autonomous problems are not affected.',
    reproduction: 'odeint-rosenbrock4.cpp',
    shows: /0\.534124/,
  },
  {
    library: 'odeint',
    title: '`extrapolation_stepper` does not converge when it steps in place',
    variants: /^(extrapolation_stepper<\d>, in place|adams_bashforth<4>, its own start)$/,
    checks: /./,
    text:
      'The first run of the midpoint rule overwrites the state from which the others start. ' +
      '`adams_bashforth` takes its first steps with it by default, and then has order 1.',
    reproduction: 'odeint-extrapolation.cpp',
    shows: /1\.000000; in place: 2\.333333/,
  },
  {
    library: 'odeint',
    title: '`implicit_euler` factorises its own factors again',
    text:
      "Each pass of Newton's method factorises the matrix in place, and only the first forms it. " +
      'A long step with a Jacobian that is slightly off can then end in NaN. The checks give exact Jacobians, and pass it.',
    reproduction: 'odeint-implicit-euler.cpp',
    shows: /1 A: w\[0\] = 0\.026.*\n.*1\.01 A: w\[0\] = -?nan/,
  },
  {
    library: 'desolve',
    title: '`rk23` and `irk3r` have order 1 once f depends on t',
    variants: /^(rk23|rk23, adaptive|irk3r)$/,
    checks: /^(order\.|work)/,
    text: 'In each, the last node should be 1. The help page calls the implicit methods experimental.',
    reproduction: 'desolve-nodes.R',
    shows: /0\.6666667[^]*0\.3125/,
  },
  {
    library: 'octave',
    title: '`ode23s` takes many more steps with a sparse Jacobian',
    text:
      'In the sparse branch of `runge_kutta_23s.m`, the second stage multiplies by the factor `Uw` where the ' +
      'other two have the permutation `Qw`. This was found by reading the code: the adapter gives a full matrix.',
    reproduction: 'octave-sparse.m',
    shows: /sparse 0: 35 steps\nsparse 1: 154 steps/,
  },
];

/** The fault that accounts for a failed check, if any does. */
export function faultBehind(library, variant, check) {
  return FAULTS.find(
    (fault) =>
      fault.library === library && fault.variants?.test(variant) && fault.checks.test(check),
  );
}
