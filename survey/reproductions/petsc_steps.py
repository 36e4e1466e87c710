"""Fixed steps with petsc4py, on w' = explicit(t, w) + rate w + constant."""

from petsc4py import PETSc


def run(method, steps, end=1.0, start=0.0, explicit=None, rate=0.0, constant=0.0):
    kind, name = method.split()
    PETSc.Options().insertString(f"-ts_type {kind} -ts_{kind}_type {name} -ts_adapt_type none")
    ts, w = PETSc.TS().create(), PETSc.Vec().createWithArray([start])
    J = PETSc.Mat().createDense(1, array=[[0.0]])
    if explicit:
        ts.setRHSFunction(lambda ts, t, w, out: out.set(explicit(t, w.sum())), w.duplicate())
    if kind != "glee":
        ts.setIFunction(lambda ts, t, w, dw, out: out.set(dw.sum() - rate * w.sum() - constant), w.duplicate())
        ts.setIJacobian(lambda ts, t, w, dw, shift, A, B: (B.setValue(0, 0, shift - rate), B.assemble()), J)
    ts.setFromOptions()
    ts.setTimeStep(end / steps)
    ts.setMaxSteps(steps)
    ts.setExactFinalTime(PETSc.TS.ExactFinalTime.STEPOVER)
    ts.solve(w)
    return ts, w
