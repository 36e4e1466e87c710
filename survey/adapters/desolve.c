/* The C client as a compiled model for deSolve, which is far quicker than a function in R. */
#include <Rinternals.h>

#include "schemecheck.c"

static sc_task *task;

void slope(int *size, double *t, double *w, double *out, double *extra, int *counts) {
  sc_rhs(task, SC_ALL_PARTS, *t, w, out);
}

static SEXP numbers(const double *values, int count) {
  SEXP list = Rf_allocVector(REALSXP, count);
  memcpy(REAL(list), values, count * sizeof *values);
  return list;
}

SEXP next_task(SEXP hello) {
  const char *names[] = {"variant", "times", "state", "outputs", "tolerance", "embedded", ""};
  if (!(task = sc_next(CHAR(Rf_asChar(hello))))) return R_NilValue;
  SEXP fields = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(fields, 0, Rf_mkString(task->variant));
  SET_VECTOR_ELT(fields, 1, numbers(task->times, task->steps + 1));
  SET_VECTOR_ELT(fields, 2, numbers(task->state, task->size));
  SET_VECTOR_ELT(fields, 3, numbers(task->output_times, task->outputs));
  SET_VECTOR_ELT(fields, 4, Rf_ScalarReal(task->tolerance));
  SET_VECTOR_ELT(fields, 5, Rf_ScalarLogical(task->embedded));
  UNPROTECT(1);
  return fields;
}

/* `states` is a message, or has a column for each output and then one for the last time. */
SEXP reply(SEXP states) {
  if (Rf_isString(states)) return sc_refuse(CHAR(Rf_asChar(states))), R_NilValue;
  const int before = task->outputs * task->size;
  memcpy(task->output_states, REAL(states), before * sizeof(double));
  memcpy(task->state, REAL(states) + before, task->size * sizeof(double));
  sc_reply(task);
  return R_NilValue;
}
