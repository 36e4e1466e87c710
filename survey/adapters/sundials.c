/* ARKODE and CVODE. A table's name ends in its stages, its embedded order and its order. Its
 * stability is from the appendix "Butcher tables" of the ARKODE guide, and L2SA means stage order 2.
 * The interpolant is asked for with one degree less than the order, and at most 5. */
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_mristep.h>
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>

#include "variants.h"

#define NONE -1
#define ERK(name) {#name, ARKODE_##name, NONE, NULL}
#define DIRK(name, stability) {#name, NONE, ARKODE_##name, stability}
#define ARK(name, orders) \
  {#name "_" #orders, ARKODE_##name##_ERK_##orders, ARKODE_##name##_DIRK_##orders, L_STABLE}

static const struct {
  const char *name;
  int explicit_table, implicit_table;
  const char *stability;
} TABLES[] = {
    ERK(HEUN_EULER_2_1_2), ERK(BOGACKI_SHAMPINE_4_2_3), ERK(ARK324L2SA_ERK_4_2_3),
    ERK(KNOTH_WOLKE_3_3), ERK(ZONNEVELD_5_3_4), ERK(ARK436L2SA_ERK_6_3_4),
    ERK(ARK437L2SA_ERK_7_3_4), ERK(SAYFY_ABURUB_6_3_4), ERK(CASH_KARP_6_4_5), ERK(FEHLBERG_6_4_5),
    ERK(DORMAND_PRINCE_7_4_5), ERK(ARK548L2SA_ERK_8_4_5), ERK(ARK548L2SAb_ERK_8_4_5),
    ERK(VERNER_8_5_6), ERK(FEHLBERG_13_7_8),
    DIRK(SDIRK_2_1_2, A_STABLE), DIRK(BILLINGTON_3_3_2, NULL), DIRK(TRBDF2_3_3_2, NULL),
    DIRK(KVAERNO_4_2_3, L_STABLE), DIRK(ARK324L2SA_DIRK_4_2_3, L_STABLE),
    DIRK(CASH_5_2_4, L_STABLE), DIRK(CASH_5_3_4, L_STABLE), DIRK(SDIRK_5_3_4, L_STABLE),
    DIRK(KVAERNO_5_3_4, A_STABLE), DIRK(ARK436L2SA_DIRK_6_3_4, L_STABLE),
    DIRK(ARK437L2SA_DIRK_7_3_4, L_STABLE), DIRK(KVAERNO_7_4_5, L_STABLE),
    DIRK(ARK548L2SA_DIRK_8_4_5, L_STABLE), DIRK(ARK548L2SAb_DIRK_8_4_5, L_STABLE),
    DIRK(ESDIRK324L2SA_4_2_3, L_STABLE), DIRK(ESDIRK325L2SA_5_2_3, L_STABLE),
    DIRK(ESDIRK32I5L2SA_5_2_3, L_STABLE), DIRK(ESDIRK436L2SA_6_3_4, L_STABLE),
    DIRK(ESDIRK43I6L2SA_6_3_4, L_STABLE), DIRK(QESDIRK436L2SA_6_3_4, L_STABLE),
    DIRK(ESDIRK437L2SA_7_3_4, L_STABLE), DIRK(ESDIRK547L2SA_7_4_5, L_STABLE),
    DIRK(ESDIRK547L2SA2_7_4_5, L_STABLE),
    ARK(ARK324L2SA, 4_2_3), ARK(ARK436L2SA, 6_3_4), ARK(ARK437L2SA, 7_3_4),
    ARK(ARK548L2SA, 8_4_5), ARK(ARK548L2SAb, 8_4_5),
};

#define MRI(name, order, is_explicit, is_implicit) {#name, ARKODE_##name, order, is_explicit, is_implicit}

/* The slow parts come first, and the last part is the fast one. */
static const struct {
  const char *name;
  int table, order, is_explicit, is_implicit;
} MULTIRATE[] = {
    MRI(MIS_KW3, 3, 1, 0),            MRI(MRI_GARK_ERK33a, 3, 1, 0),    MRI(MRI_GARK_ERK45a, 4, 1, 0),
    MRI(MRI_GARK_IRK21a, 2, 0, 1),    MRI(MRI_GARK_ESDIRK34a, 3, 0, 1), MRI(MRI_GARK_ESDIRK46a, 4, 0, 1),
    MRI(IMEX_MRI_GARK3a, 3, 1, 1),    MRI(IMEX_MRI_GARK3b, 3, 1, 1),    MRI(IMEX_MRI_GARK4, 4, 1, 1),
};

/* Of Newton's method, at fixed steps. */
static const double TIGHT = 1e-13;

static SUNContext context;
static sc_task *task;
static int explicit_part, implicit_part;
static N_Vector state;
static SUNMatrix matrix;
static SUNLinearSolver linear;

static int slope(int part, double t, N_Vector w, N_Vector out) {
  sc_rhs(task, part, t, NV_DATA_S(w), NV_DATA_S(out));
  return 0;
}
static int fe(double t, N_Vector w, N_Vector out, void *_) { return slope(explicit_part, t, w, out); }
static int fi(double t, N_Vector w, N_Vector out, void *_) { return slope(implicit_part, t, w, out); }
static int fast(double t, N_Vector w, N_Vector out, void *_) { return slope(task->parts - 1, t, w, out); }

static int jacobian(double t, N_Vector w, N_Vector f, SUNMatrix out, void *_, N_Vector a, N_Vector b, N_Vector c) {
  double rows[task->size][task->size];
  sc_jacobian(task, implicit_part, t, NV_DATA_S(w), *rows, NULL);
  for (int i = 0; i < task->size; i++)
    for (int j = 0; j < task->size; j++) SM_ELEMENT_D(out, i, j) = rows[i][j];
  return 0;
}

static int degree_for(int order) { return order > 6 ? 5 : order - 1; }

/* For the embedded weights, the library's own table is run with them in the place of b. */
static void load_tables(int k, int embedded, ARKodeButcherTable tables[2]) {
  tables[0] = TABLES[k].explicit_table == NONE ? NULL : ARKodeButcherTable_LoadERK(TABLES[k].explicit_table);
  tables[1] = TABLES[k].implicit_table == NONE ? NULL : ARKodeButcherTable_LoadDIRK(TABLES[k].implicit_table);
  for (int j = 0; j < 2 && embedded; j++)
    if (tables[j]) memcpy(tables[j]->b, tables[j]->d, tables[j]->stages * sizeof(double));
}

/* Writes the outputs that lie in the last step, and returns the number of the next. */
static int interpolate(void *memory, int next, double end) {
  for (; next < task->outputs && task->output_times[next] <= end; next++) {
    N_Vector out = N_VMake_Serial(task->size, task->output_states + next * task->size, context);
    ARKStepGetDky(memory, task->output_times[next], 0, out);
    N_VDestroy(out);
  }
  return next;
}

static int solve_arkstep(int k) {
  ARKodeButcherTable tables[2];
  load_tables(k, task->embedded, tables);
  const ARKodeButcherTable any = tables[0] ? tables[0] : tables[1];
  const double tolerance = task->tolerance ? task->tolerance : TIGHT, *times = task->times;
  explicit_part = tables[1] ? 0 : SC_ALL_PARTS;
  implicit_part = tables[0] ? 1 : SC_ALL_PARTS;
  void *memory = ARKStepCreate(tables[0] ? fe : NULL, tables[1] ? fi : NULL, times[0], state, context);
  ARKStepSetErrFile(memory, NULL);
  ARKStepSetTables(memory, any->q, any->p, tables[1], tables[0]);
  ARKStepSetInterpolantDegree(memory, degree_for(any->q));
  ARKStepSStolerances(memory, tolerance, tolerance);
  ARKStepSetMaxNumSteps(memory, -1);
  if (tables[1]) {
    ARKStepSetLinearSolver(memory, linear, matrix);
    ARKStepSetJacFn(memory, jacobian);
    ARKStepSetMaxNonlinIters(memory, 40);
    ARKStepSetLSetupFrequency(memory, 1);
    ARKStepSetJacEvalFrequency(memory, 1);
  }
  int status = 0;
  for (int n = 0, next = 0; n < task->steps && status >= 0; n++) {
    double t;
    if (task->tolerance) ARKStepSetStopTime(memory, times[n + 1]);
    else ARKStepSetFixedStep(memory, times[n + 1] - times[n]);
    status = ARKStepEvolve(memory, times[n + 1], state, &t, task->tolerance ? ARK_NORMAL : ARK_ONE_STEP);
    next = interpolate(memory, next, times[n + 1]);
  }
  ARKStepFree(&memory);
  for (int j = 0; j < 2; j++) ARKodeButcherTable_Free(tables[j]);
  return status;
}

/* The fast part gets a method of order 6, above that of any coupling. */
static int solve_multirate(int k) {
  const double *times = task->times;
  MRIStepInnerStepper stepper;
  void *inner = ARKStepCreate(fast, NULL, times[0], state, context);
  ARKStepSetTableNum(inner, ARKODE_DIRK_NONE, ARKODE_VERNER_8_5_6);
  ARKStepCreateMRIStepInnerStepper(inner, &stepper);
  explicit_part = 0;
  implicit_part = MULTIRATE[k].is_explicit;
  void *memory = MRIStepCreate(MULTIRATE[k].is_explicit ? fe : NULL, MULTIRATE[k].is_implicit ? fi : NULL,
                               times[0], state, stepper, context);
  MRIStepCoupling coupling = MRIStepCoupling_LoadTable(MULTIRATE[k].table);
  MRIStepSetErrFile(memory, NULL);
  MRIStepSetCoupling(memory, coupling);
  MRIStepSStolerances(memory, TIGHT, TIGHT);
  if (MULTIRATE[k].is_implicit) {
    MRIStepSetLinearSolver(memory, linear, matrix);
    MRIStepSetJacFn(memory, jacobian);
    MRIStepSetMaxNonlinIters(memory, 40);
    MRIStepSetLSetupFrequency(memory, 1);
    MRIStepSetJacEvalFrequency(memory, 1);
  }
  int status = 0;
  for (int n = 0; n < task->steps && status >= 0; n++) {
    double t;
    ARKStepSetFixedStep(inner, times[n + 1] - times[n]);
    MRIStepSetFixedStep(memory, times[n + 1] - times[n]);
    status = MRIStepEvolve(memory, times[n + 1], state, &t, ARK_ONE_STEP);
  }
  MRIStepCoupling_Free(coupling);
  MRIStepFree(&memory);
  MRIStepInnerStepper_Free(&stepper);
  ARKStepFree(&inner);
  return status;
}

static int solve_cvode(int formulas) {
  double t;
  void *memory = CVodeCreate(formulas, context);
  implicit_part = SC_ALL_PARTS;
  CVodeInit(memory, fi, task->times[0], state);
  CVodeSStolerances(memory, task->tolerance, task->tolerance);
  CVodeSetLinearSolver(memory, linear, matrix);
  CVodeSetJacFn(memory, jacobian);
  CVodeSetMaxNumSteps(memory, -1);
  const int status = CVode(memory, task->times[task->steps], state, &t, CV_NORMAL);
  CVodeFree(&memory);
  return status;
}

static int solve(void) {
  for (int k = 0; k < COUNT(TABLES); k++)
    if (is_for(task, TABLES[k].name)) return solve_arkstep(k);
  for (int k = 0; k < COUNT(MULTIRATE); k++)
    if (is_for(task, MULTIRATE[k].name)) return solve_multirate(k);
  return solve_cvode(is_for(task, "CVODE Adams") ? CV_ADAMS : CV_BDF);
}

static void offer_table(int k) {
  const char *name = TABLES[k].name, *end = name + strlen(name);
  const int is_explicit = TABLES[k].explicit_table != NONE, is_implicit = TABLES[k].implicit_table != NONE;
  /* This one has no embedding, and its name no number for it. */
  const int order = end[-1] - '0', embedded = strstr(name, "KNOTH") ? 0 : end[-3] - '0';
  const int stiff = is_implicit && strstr(name, "L2SA") ? 2 : 0;
  offer(name, "", !is_implicit ? NULL : is_explicit ? IMEX : STIFF,
        (claims){order, embedded, degree_for(order) + 1, stiff, TABLES[k].stability});
  if (embedded && !is_implicit) offer(name, ", adaptive", ADAPTIVE, (claims){order});
}

int main(void) {
  SUNContext_Create(NULL, &context);
  begin_hello("SUNDIALS " SUNDIALS_VERSION);
  for (int k = 0; k < COUNT(TABLES); k++) offer_table(k);
  for (int k = 0; k < COUNT(MULTIRATE); k++) {
    const int has_three = MULTIRATE[k].is_explicit && MULTIRATE[k].is_implicit;
    offer(MULTIRATE[k].name, "", has_three ? "'requires': ['many-parts']" : "'requires': ['split']",
          (claims){MULTIRATE[k].order});
  }
  offer("CVODE Adams", "", ADAPTIVE, (claims){0});
  offer("CVODE BDF", "", ADAPTIVE, (claims){0});
  while ((task = sc_next(hello))) {
    state = N_VMake_Serial(task->size, task->state, context);
    matrix = SUNDenseMatrix(task->size, task->size, context);
    linear = SUNLinSol_Dense(state, matrix, context);
    const int status = solve();
    if (status >= 0) sc_reply(task);
    else if (status == ARK_CONV_FAILURE && !task->tolerance) sc_decline("Newton's method did not converge");
    else sc_refuse(ARKStepGetReturnFlagName(status));
    SUNLinSolFree(linear);
    SUNMatDestroy(matrix);
    N_VDestroy(state);
  }
}
