from petsc_steps import run

_, w = run("arkimex bpr3", 1, start=1.0, explicit=lambda t, w: t)
print(f"w' = t: w(1) - w(0) = {w.sum() - 1:.6f}, where order 2 gives 0.5")
