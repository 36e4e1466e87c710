/* PETSc's TS at fixed steps. The claims are from each method's manual page and from the tables of
 * the users manual; where those two differ, the lower order is claimed. A dense output of order q
 * gives errors of order q + 1, and a stage order is claimed as the order on stiff problems. */
#include <petscts.h>

#include "variants.h"

#define AUTONOMOUS "'supports': ['nonlinear', 'system', 'nonuniform-steps', 'stiff']"

/* A name is the type, and then perhaps the subtype. Claims: order, embedded, dense, stiff. */
static const struct {
  const char *name;
  claims said;
} METHODS[] = {
    {"euler", {1}}, {"beuler", {1}}, {"cn", {2}}, {"theta", {2}}, {"alpha", {2}},
    {"bdf 1", {1}}, {"bdf 2", {2}},
    {"irk 1", {2, 0, 0, 0, A_STABLE}}, {"irk 2", {4, 0, 0, 0, A_STABLE}},
    {"irk 3", {6, 0, 0, 0, A_STABLE}}, {"irk 4", {8, 0, 0, 0, A_STABLE}},
    {"ssp rks2", {2}}, {"ssp rks3", {3}}, {"ssp rk104", {4}},
    {"rk 1fe", {1}}, {"rk 2a", {2}}, {"rk 2b", {2}}, {"rk 3", {3}}, {"rk 3bs", {3, 2}},
    {"rk 4", {4}}, {"rk 5f", {5, 4}}, {"rk 5dp", {5, 4}}, {"rk 5bs", {5, 4}}, {"rk 6vr", {6, 5}},
    {"rk 7vr", {7, 6}}, {"rk 8vr", {8, 7}},
    {"glee 23", {2}}, {"glee 24", {2}}, {"glee 25i", {2}}, {"glee 35", {3}},
    {"glee exrk2a", {2}}, {"glee rk32g1", {3}}, {"glee rk285ex", {2}},
    {"arkimex 1bee", {1}},
    {"arkimex a2", {2, 1, 2, 2, A_STABLE}}, {"arkimex l2", {2, 1, 2, 1, L_STABLE}},
    {"arkimex ars122", {2, 1, 2, 1, A_STABLE}}, {"arkimex 2c", {2, 1, 2, 2, L_STABLE}},
    {"arkimex 2d", {2, 1, 2, 2, L_STABLE}}, {"arkimex 2e", {2, 1, 2, 2, L_STABLE}},
    {"arkimex prssp2", {2, 0, 0, 1, L_STABLE}}, {"arkimex 3", {3, 2, 3, 2, L_STABLE}},
    {"arkimex bpr3", {3, 0, 0, 2, L_STABLE}}, {"arkimex ars443", {3, 0, 0, 1, L_STABLE}},
    {"arkimex 4", {4, 3, 1, 2, L_STABLE}}, {"arkimex 5", {5, 4, 4, 2, L_STABLE}},
    {"rosw theta1", {1, 0, 0, 0, L_STABLE}}, {"rosw theta2", {2, 0, 0, 0, A_STABLE}},
    {"rosw 2m", {2, 1, 2, 0, L_STABLE}}, {"rosw 2p", {2, 1, 2, 0, L_STABLE}},
    {"rosw ra3pw", {3, 2, 3, 0, A_STABLE}}, {"rosw ra34pw2", {3, 2, 3, 0, L_STABLE}},
    {"rosw rodas3", {3, 2, 0, 0, L_STABLE}}, {"rosw sandu3", {3, 2, 3, 0, L_STABLE}},
    {"rosw assp3p3s1c", {3, 1, 3, 0, A_STABLE}}, {"rosw lassp3p4s2c", {3, 1, 3, 0, L_STABLE}},
    {"rosw llssp3p4s2c", {3, 1, 0, 0, L_STABLE}}, {"rosw ark3", {3, 1, 3, 0, L_STABLE}},
    {"rosw grk4t", {4, 0, 0, 0, "{'angle': 89.3}"}}, {"rosw shamp4", {4, 0, 0, 0, A_STABLE}},
    {"rosw veldd4", {4, 0, 0, 0, "{'angle': 89.5}"}}, {"rosw 4l", {4, 0, 0, 0, L_STABLE}},
};

static sc_task *task;

static int is_type(const char *name, const char *type) { return !strncmp(name, type, strlen(type)); }

static int is_explicit(const char *name) {
  return is_type(name, "rk") || is_type(name, "ssp") || is_type(name, "euler") || is_type(name, "glee");
}

static PetscErrorCode slope(int part, double t, Vec state, Vec out) {
  const double *w;
  double *values;
  PetscCall(VecGetArrayRead(state, &w));
  PetscCall(VecGetArray(out, &values));
  sc_rhs(task, part, t, w, values);
  PetscCall(VecRestoreArrayRead(state, &w));
  return VecRestoreArray(out, &values);
}

static PetscErrorCode rhs(TS ts, double t, Vec w, Vec out, void *_) { return slope(0, t, w, out); }

/* The last part is the implicit one: F = w' - f. */
static PetscErrorCode residual(TS ts, double t, Vec w, Vec rate, Vec out, void *_) {
  PetscCall(slope(task->parts - 1, t, w, out));
  return VecAYPX(out, -1, rate);
}

static PetscErrorCode jacobian(TS ts, double t, Vec state, Vec rate, double shift, Mat a, Mat b, void *_) {
  const int size = task->size;
  const double *w;
  double rows[size * size];
  PetscInt indices[size];
  PetscCall(VecGetArrayRead(state, &w));
  sc_jacobian(task, task->parts - 1, t, w, rows, NULL);
  PetscCall(VecRestoreArrayRead(state, &w));
  for (int k = 0; k < size * size; k++) rows[k] = (k % (size + 1) ? 0 : shift) - rows[k];
  for (int i = 0; i < size; i++) indices[i] = i;
  PetscCall(MatSetValues(b, size, indices, size, indices, rows, INSERT_VALUES));
  PetscCall(MatAssemblyBegin(b, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(b, MAT_FINAL_ASSEMBLY);
}

static PetscErrorCode choose(TS ts, const char *name) {
  char type[16], subtype[16] = "";
  sscanf(name, "%15s %15s", type, subtype);
  PetscCall(TSSetType(ts, type));
  if (is_type(type, "rk")) return TSRKSetType(ts, subtype);
  if (is_type(type, "glee")) return TSGLEESetType(ts, subtype);
  if (is_type(type, "arkimex")) return TSARKIMEXSetType(ts, subtype);
  if (is_type(type, "bdf")) return TSBDFSetOrder(ts, atoi(subtype));
  if (is_type(type, "rosw")) return TSRosWSetType(ts, subtype);
  if (is_type(type, "irk")) {
    PetscCall(TSIRKSetNumStages(ts, atoi(subtype)));
    return TSIRKSetType(ts, TSIRKGAUSS);
  }
  if (!is_type(type, "ssp")) return 0;
  PetscCall(TSSSPSetType(ts, subtype));
  /* The stages of rks3 must be a square. */
  return is_type(subtype, "rks3") ? TSSSPSetNumStages(ts, 9) : 0;
}

/* Newton's method goes to round-off, with a direct solve where the matrix allows one. */
static PetscErrorCode make_implicit(TS ts, Mat matrix) {
  SNES snes;
  KSP ksp;
  PC pc;
  const int is_direct = !is_type(task->variant, "irk");
  PetscCall(TSSetIFunction(ts, NULL, residual, NULL));
  PetscCall(TSSetIJacobian(ts, matrix, matrix, jacobian, NULL));
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(SNESSetTolerances(snes, 0, 1e-14, 1e-13, 50, -1));
  if (!is_type(task->variant, "rosw")) {
    SNESLineSearch search;
    PetscCall(SNESSetType(snes, SNESNEWTONLS));
    PetscCall(SNESGetLineSearch(snes, &search));
    PetscCall(SNESLineSearchSetType(search, SNESLINESEARCHBASIC));
  }
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPSetType(ksp, is_direct ? KSPPREONLY : KSPGMRES));
  PetscCall(KSPSetTolerances(ksp, 1e-12, 0, PETSC_DEFAULT, 500));
  PetscCall(KSPGetPC(ksp, &pc));
  return PCSetType(pc, is_direct ? PCLU : PCPBJACOBI);
}

static PetscErrorCode march(TS ts, Vec w, Vec spare, int order, TSConvergedReason *reason) {
  const double *times = task->times;
  PetscCall(TSSetTime(ts, times[0]));
  for (int n = 0, next = 0; n < task->steps; n++) {
    PetscCall(TSSetTimeStep(ts, times[n + 1] - times[n]));
    /* Only TSSolve runs the starting method of a general linear one. */
    PetscCall(n == 0 ? TSSolve(ts, NULL) : TSStep(ts));
    PetscCall(TSGetConvergedReason(ts, reason));
    if (*reason < 0) return 0;
    for (; next < task->outputs && task->output_times[next] <= times[n + 1]; next++) {
      PetscCall(VecPlaceArray(spare, task->output_states + next * task->size));
      PetscCall(TSInterpolate(ts, task->output_times[next], spare));
      PetscCall(VecResetArray(spare));
    }
    if (!task->embedded) continue;
    PetscCall(TSEvaluateStep(ts, order - 1, spare, NULL));
    PetscCall(VecCopy(spare, w));
    PetscCall(TSRestartStep(ts));
  }
  return 0;
}

static PetscErrorCode solve(int order, TSConvergedReason *reason) {
  TS ts;
  TSAdapt adapt;
  Vec w, spare;
  Mat matrix;
  PetscCall(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, task->size, task->state, &w));
  PetscCall(VecDuplicate(w, &spare));
  if (is_type(task->variant, "irk"))
    PetscCall(MatCreateSeqAIJ(PETSC_COMM_SELF, task->size, task->size, task->size, NULL, &matrix));
  else PetscCall(MatCreateSeqDense(PETSC_COMM_SELF, task->size, task->size, NULL, &matrix));
  PetscCall(jacobian(NULL, 0, w, NULL, 1, matrix, matrix, NULL));
  PetscCall(TSCreate(PETSC_COMM_SELF, &ts));
  PetscCall(choose(ts, task->variant));
  if (is_explicit(task->variant) || task->parts > 1) PetscCall(TSSetRHSFunction(ts, NULL, rhs, NULL));
  if (!is_explicit(task->variant)) PetscCall(make_implicit(ts, matrix));
  PetscCall(TSGetAdapt(ts, &adapt));
  PetscCall(TSAdaptSetType(adapt, TSADAPTNONE));
  PetscCall(TSSetSolution(ts, w));
  PetscCall(TSSetMaxSteps(ts, 1));
  PetscCall(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_STEPOVER));
  PetscCall(TSSetErrorIfStepFails(ts, PETSC_FALSE));
  const PetscErrorCode error = march(ts, w, spare, order, reason);
  PetscCall(TSDestroy(&ts));
  PetscCall(MatDestroy(&matrix));
  PetscCall(VecDestroy(&spare));
  PetscCall(VecDestroy(&w));
  return error;
}

#define TEXT(words) #words
#define VERSION(major, minor, patch) "PETSc " TEXT(major) "." TEXT(minor) "." TEXT(patch)

int main(int count, char **words) {
  PetscCall(PetscInitialize(&count, &words, NULL, NULL));
  begin_hello(VERSION(PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR, PETSC_VERSION_SUBMINOR));
  for (int k = 0; k < COUNT(METHODS); k++) {
    const char *name = METHODS[k].name;
    const char *fields = is_type(name, "arkimex") ? IMEX : is_type(name, "rosw") ? AUTONOMOUS : is_explicit(name) ? NULL : STIFF;
    offer(name, "", fields, METHODS[k].said);
  }
  while ((task = sc_next(hello))) {
    TSConvergedReason reason = TS_CONVERGED_ITERATING;
    int k = 0;
    while (!is_for(task, METHODS[k].name)) k++;
    if (solve(METHODS[k].said.order, &reason)) sc_refuse("PETSc returned an error");
    else if (reason < 0) sc_decline(TSConvergedReasons[reason]);
    else sc_reply(task);
  }
  return PetscFinalize();
}
