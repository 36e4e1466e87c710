from petsc_steps import run

for rate in (-1e2, -1e4, -1e6):
    _, w = run("arkimex bpr3", 1, start=1.0, rate=rate)
    print(f"lambda dt = {rate:g}: one step multiplies w by {w.sum():.4f}")
