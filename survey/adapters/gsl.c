/* The steppers of GSL's odeiv2. Orders are from the chapter "Ordinary Differential Equations". */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_version.h>

#include "variants.h"

/* One that is documented without a fixed order is only run with step control. */
static const struct {
  const gsl_odeiv2_step_type **type;
  claims said;
  int is_implicit;
} METHODS[] = {
    {&gsl_odeiv2_step_rk2, {3, 2}},      {&gsl_odeiv2_step_rk4, {4}},
    {&gsl_odeiv2_step_rkf45, {5, 4}},    {&gsl_odeiv2_step_rkck, {5, 4}},
    {&gsl_odeiv2_step_rk8pd, {8}},       {&gsl_odeiv2_step_rk1imp, {1}, 1},
    {&gsl_odeiv2_step_rk2imp, {2}, 1},   {&gsl_odeiv2_step_rk4imp, {4}, 1},
    {&gsl_odeiv2_step_msadams, {0}},     {&gsl_odeiv2_step_msbdf, {0}},
    {&gsl_odeiv2_step_bsimp, {0}},
};

static int rhs(double t, const double *w, double *out, void *task) {
  sc_rhs(task, SC_ALL_PARTS, t, w, out);
  return GSL_SUCCESS;
}

static int jacobian(double t, const double *w, double *dfdw, double *dfdt, void *task) {
  sc_jacobian(task, SC_ALL_PARTS, t, w, dfdw, dfdt);
  return GSL_SUCCESS;
}

static int solve(sc_task *task, const gsl_odeiv2_step_type *type) {
  /* At fixed steps the tolerance is only that of the implicit methods' iteration. */
  const double tolerance = task->tolerance ? task->tolerance : 1e-10, *times = task->times;
  gsl_odeiv2_system system = {rhs, jacobian, task->size, task};
  gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, type, 1e-3, tolerance, tolerance);
  double error[task->size], *w = task->state;
  int status = GSL_SUCCESS;
  for (int n = 0; n < task->steps && !status; n++) {
    double t = times[n];
    if (task->tolerance) status = gsl_odeiv2_driver_apply(driver, &t, times[n + 1], w);
    else status = gsl_odeiv2_step_apply(driver->s, t, times[n + 1] - t, w, error, NULL, NULL, &system);
    for (int i = 0; task->embedded && i < task->size; i++) w[i] -= error[i];
  }
  gsl_odeiv2_driver_free(driver);
  return status;
}

int main(void) {
  gsl_set_error_handler_off();
  begin_hello("GSL " GSL_VERSION);
  for (int k = 0; k < COUNT(METHODS); k++) {
    const char *name = (*METHODS[k].type)->name;
    const claims said = METHODS[k].said;
    if (said.order) offer(name, "", METHODS[k].is_implicit ? STIFF ", 'noise': 1e-10" : NULL, said);
    if (said.order != 1) offer(name, ", adaptive", ADAPTIVE, (claims){said.order});
  }
  for (sc_task *task; (task = sc_next(hello));) {
    int k = 0;
    while (!is_for(task, (*METHODS[k].type)->name)) k++;
    const int status = solve(task, *METHODS[k].type);
    if (status == GSL_FAILURE && !task->tolerance) sc_decline("the iteration did not converge");
    else if (status) sc_refuse(gsl_strerror(status));
    else sc_reply(task);
  }
}
