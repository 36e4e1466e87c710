from petsc_steps import run

ts, w = run("arkimex l2", 1, constant=1.0)  # w' = 1, as the implicit part
for t in (0.0, 0.5, 1.0):
    ts.interpolate(t, out := w.duplicate())
    print(f"w({t}) = {out.sum():.4f}")
