/* Returns what the client gives an integrator, in the order that integrators.test.ts expects. */
#include "schemecheck.c"

int main(void) {
  for (sc_task *task; (task = sc_next("\"equation\": \"ode\""));) {
    double slope[2], *out = task->output_states;
    sc_rhs(task, SC_ALL_PARTS, 0.5, task->state, slope);
    sc_rhs(task, 0, 0.75, slope, out);
    sc_jacobian(task, SC_ALL_PARTS, 0.5, task->state, out, out + 4);
    sc_jacobian(task, 1, 0.5, task->state, NULL, out + 6);
    out[8] = task->earlier_times[task->earlier - 1];
    out[9] = task->earlier_states[2];
    task->state[0] = task->output_times[task->outputs - 1];
    task->state[1] = task->embedded && !strcmp(task->variant, "a \"b\"");
    sc_reply(task);
  }
}
