/* Burgers' equation on a periodic axis: central fluxes, and three Runge-Kutta stages. Put your own
 * scheme in solve, and say in claims what it can do. */
#include "schemecheck.c"

static const char HELLO[] =
    "\"name\": \"solver\", \"equation\": \"declared\","
    "\"model\": {\"extends\": \"burgers\", \"periodic\": [\"x\"]},"
    "\"claims\": {\"order\": {\"time\": 3, \"space\": 2}, \"conserves\": [\"u\"]}";

static void solve(const sc_task *task) {
  static const double kept[] = {0, 3.0 / 4, 1.0 / 3}, c[] = {0, 1, 0.5};
  const int n = task->cells[0];
  const double nu = sc_parameter(task, "nu");
  const sc_expression initial = sc_initial(task, "u"), source = sc_source(task, "u");
  double x[n], weights[n], u[n], old[n], flux[n];
  for (int i = 0; i < n; i++) {
    x[i] = (i + 0.5) / n;
    weights[i] = 1.0 / n;
    u[i] = sc_value(initial, x[i], 0, 0, 0);
  }
  for (int step = 0; step < task->steps; step++) {
    const double t = task->times[step], dt = task->times[step + 1] - t;
    memcpy(old, u, sizeof u);
    for (int stage = 0; stage < 3; stage++) {
      for (int i = 0; i < n; i++) {
        const double a = u[i], b = u[(i + 1) % n];
        flux[i] = (a * a + b * b) / 4 - nu * (b - a) * n;
      }
      for (int i = 0; i < n; i++) {
        const double f = sc_value(source, x[i], 0, 0, t + c[stage] * dt);
        const double slope = f - (flux[i] - flux[(i + n - 1) % n]) * n;
        u[i] = kept[stage] * old[i] + (1 - kept[stage]) * (u[i] + dt * slope);
      }
    }
  }
  sc_put(task, "u", n, x, u, weights, NULL);
}

int main(void) {
  for (sc_task *task; (task = sc_next(HELLO));) {
    solve(task);
    sc_reply(task);
  }
}
