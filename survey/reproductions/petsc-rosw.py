from petsc_steps import run

for name in ("ra34pw2", "lassp3p4s2c", "llssp3p4s2c", "ark3"):
    one, ten = (run(f"rosw {name}", n, n / 10, start=1.0, rate=-1.0)[1].sum() for n in (1, 10))
    print(f"{name}: w' = -w in steps of 0.1 gives w(0.1) = {one:.4f} and w(1) = {ten:.4g}")
