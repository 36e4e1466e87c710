#include <arkode/arkode_erkstep.h>
#include <math.h>
#include <nvector/nvector_serial.h>

static int f(double t, N_Vector w, N_Vector out, void *data) { return N_VScale(-1, w, out), 0; }

int main(void) { /* w' = -w by a method of order 6, read within its first step */
  SUNContext context;
  SUNContext_Create(NULL, &context);
  for (double h = 0.1, t; h > 0.02; h /= 2) {
    N_Vector w = N_VNew_Serial(1, context);
    N_VConst(1, w);
    void *memory = ERKStepCreate(f, 0, w, context);
    ERKStepSetTableNum(memory, ARKODE_VERNER_8_5_6);
    ERKStepSetInterpolantDegree(memory, 5);
    ERKStepSetFixedStep(memory, h);
    ERKStepEvolve(memory, 0.3 * h, w, &t, ARK_NORMAL);
    printf("step %g: error %.2e\n", h, NV_Ith_S(w, 0) - exp(-t));
  }
}
