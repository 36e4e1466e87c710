/* Returns what the client read from a request, in the order that clients.test.ts expects. */
#include "schemecheck.c"

int main(void) {
  for (sc_task *task; (task = sc_next("\"equation\": \"pde\", \"dimensions\": [3]"));) {
    printf("unfinished line");
    if (task->tolerance == 2) {
      sc_decline("too long");
      continue;
    }
    if (task->tolerance == 1) {
      sc_refuse("a \"bad\" tolerance");
      continue;
    }
    if (task->dimension == 0) {
      const double w[] = {task->state[0], task->state[1]};
      sc_rhs(task, 1, 0.5, w, task->state);
      sc_rhs(task, SC_ALL_PARTS, 0.5, w, task->levels);
      task->levels[2] = NAN;
      task->levels[3] = -INFINITY;
    } else {
#define AT(f) sc_value(f, 0.3, 0.6, 0.9, 0.5)
      const sc_side *sides = task->boundary[1];
      const double values[] = {
          AT(task->source), sc_reaction(task, 0.3, 0.6, 0.9, 0.5, 2), AT(task->diffusion[2]),
          AT(task->velocity[1]), AT(sides[0].value), sides[0].coefficient, AT(sides[1].laplacian),
          (double)task->boundary[2][1].kind, task->caputo, task->hyperdiffusion,
          task->memory_weight, task->kernel == SC_POWER ? task->memory_exponent : 0,
          task->tolerance, task->grid[2][1], task->grids[1][task->nodes[1] + 1], task->times[1],
          (double)task->dimension, task->state[5]};
      memcpy(task->state, values, sizeof values);
    }
    sc_reply(task);
  }
}
