from petsc_steps import run

for steps in (1, 10, 100):
    _, w = run("glee 25i", steps, explicit=lambda t, w: t)
    print(f"w' = t in {steps} steps: w(1) = {w.sum():.9f}, where order 2 gives 0.5")
