from petsc_steps import run

for name in ("ra34pw2", "lassp3p4s2c", "llssp3p4s2c", "ark3"):
    _, w = run(f"rosw {name}", 10, start=1.0, rate=-1.0)
    print(f"{name}: w' = -w in 10 steps gives w(1) = {w.sum():.4g}")
