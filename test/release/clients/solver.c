/* Crank-Nicolson for u_t = D u_xx + source. Put your own scheme in step, and say in supports and
 * claims what it can do. */
#include "schemecheck.c"

static const char HELLO[] =
    "\"name\": \"solver\", \"equation\": \"pde\", \"dimensions\": [1],"
    "\"supports\": [\"source\", \"box\", \"time-dependent-boundary\", \"nonuniform-steps\"],"
    "\"claims\": {\"order\": {\"time\": 2, \"space\": 2}, \"stability\": \"unconditional\","
    "             \"exact\": [\"reflection\"]}";

/* Advances the state by dt, to the time t. */
static void step(sc_task *task, double t, double dt) {
  const int m = task->nodes[0] - 1;
  const double *x = task->grid[0], h = x[1] - x[0];
  const double r = sc_value(task->diffusion[0], x[0], 0, 0, t) * dt / 2 / (h * h);
  double *u = task->state, next[m + 1], pivots[m + 1];
  /* The Thomas algorithm for the rows (-r, 1 + 2 r, -r). */
  next[0] = sc_value(task->boundary[0][0].value, x[0], 0, 0, t);
  pivots[0] = 0;
  for (int i = 1; i < m; i++) {
    const double source = sc_value(task->source, x[i], 0, 0, t - dt / 2);
    const double right = u[i] + r * (u[i - 1] - 2 * u[i] + u[i + 1]) + dt * source;
    pivots[i] = 1 / (1 + 2 * r - r * r * pivots[i - 1]);
    next[i] = (right + r * next[i - 1]) * pivots[i];
  }
  u[m] = sc_value(task->boundary[0][1].value, x[m], 0, 0, t);
  for (int i = m - 1; i >= 0; i--) u[i] = next[i] + r * pivots[i] * u[i + 1];
}

int main(void) {
  for (sc_task *task; (task = sc_next(HELLO));) {
    for (int n = 1; n <= task->steps; n++)
      step(task, task->times[n], task->times[n] - task->times[n - 1]);
    sc_reply(task);
  }
}
