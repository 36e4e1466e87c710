"""The solver protocol of schemecheck for Python 3.8 or later. Copy this file beside your solver.

    from schemecheck import serve

    def solve(task):
        ...  # take one step from each of task.times to the next
        return state

    serve(solve, name="euler", equation="ode", claims={"order": {"time": 1}})

MIT licence.
"""

import ast
import cmath
import contextlib
import functools
import json
import math
import re
import sys
import traceback
from types import SimpleNamespace

_FUNCTIONS = ("sin", "cos", "tanh", "exp", "log", "sqrt")
_EXPRESSIONS = ("diffusion", "velocity", "source", "reaction", "value", "laplacian", "gradient")
_TINY = 2.0 ** -200
_SYNTAX = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Load, ast.Constant,
           ast.Add, ast.Sub, ast.Mult, ast.Div, ast.USub)


class StepTooLarge(Exception):
    """Raise it to decline a step as too large. The checks then go on with shorter ones."""

    reason = "step-too-large"


def serve(solve, numpy=False, **hello):
    """Answers requests until the input ends. The keywords are the fields of the hello.

    `solve(task)` returns the state at the last time, or a dict with "state" and the "levels" or
    "outputs" that are asked for. The calls of an ODE's functions are counted as "evaluations".
    `task` has the fields of the request and of its problem as attributes, None where absent:

    - a PDE's expressions are functions of the coordinates, then t, then u: `task.source(x, y, t)`,
      `task.diffusion[0](x, y)`, `task.boundary[axis][side].value(x, y, t)`;
    - an ODE has `task.rhs(t, w)`, which is the sum of `task.parts[j](t, w)`. Each has the exact
      derivatives `.jacobian(t, w)` and `.dfdt(t, w)`. `task.earlier` has `times` and `states`.
    - declared equations have `task.cells`, and dicts by name: `task.parameters["g"]`, and the
      functions `task.coefficients["b"](x, t)`, `task.initial["h"](x)`, `task.rate`, `task.source`,
      `task.boundary["h"].value` and `.gradient[axis]`. Return a dict with, for each field, a dict
      of "points", "values" and perhaps "weights" and "widths". Arrays are broadcast together.

    `task.options` is a dict with the value of each of the solver's own switches.

    With `numpy=True`, lists of numbers are arrays, the functions take arrays, and a PDE's state is
    indexed `[i, j, k]` by x, y and z. Otherwise the state is a flat list, x fastest.
    """
    np = __import__("numpy") if numpy else None
    replies = sys.stdout
    answer = functools.partial(_answer, solve, hello=hello, np=np)
    for line in iter(sys.stdin.readline, ""):
        request = json.loads(line)
        if request["type"] == "hello":
            reply = {"type": "hello", "protocol": 1, "files": True, "traces": True, **hello}
        else:
            # Whatever the solver prints must not run into a reply.
            with contextlib.redirect_stdout(sys.stderr):
                reply = _through_files(answer, request) if "file" in request else answer(request)
        print(json.dumps(reply), file=replies, flush=True)


def _through_files(answer, pointer):
    """A long request comes in a file, and its reply goes into another."""
    try:
        with open(pointer["file"], encoding="utf-8") as file:
            request = json.load(file)
        out = open(pointer["reply"], "w", encoding="utf-8")
    except OSError as error:
        return {"type": "error", "reason": "no-file", "message": str(error)}
    with out:
        out.write(json.dumps(answer(request)))
    return {"type": "result", "file": True}


def _answer(solve, request, hello, np):
    def flat(state):
        return np.asarray(state, float).ravel("F").tolist() if np else [float(u) for u in state]

    try:
        variants = {each["name"]: each for each in hello.get("variants") or []}
        calls = SimpleNamespace(count=0, trace=[] if request.get("trace") else None)
        result = solve(_task(request, {**hello, **variants.get(request.get("variant"), {})}, np, calls))
        if "cells" in request:
            fields = result.get("fields", result)
            return {"type": "result", "fields": {name: _field(fields[name], np) for name in fields}}
        fields = result if isinstance(result, dict) else {"state": result}
        reply = {"type": "result", "state": flat(fields["state"])}
        lists = {**fields, "trace": calls.trace}
        for name in ("levels", "outputs", "trace"):
            if lists.get(name) is not None:
                reply[name] = [flat(each) for each in lists[name]]
        if fields.get("evaluations", calls.count):
            reply["evaluations"] = int(fields.get("evaluations", calls.count))
        return reply
    except Exception as error:
        if getattr(error, "reason", None) == StepTooLarge.reason:
            return {"type": "error", "reason": error.reason, "message": str(error)}
        traceback.print_exc()
        return {"type": "error", "message": f"{type(error).__name__}: {error}"}


def _field(field, np):
    """One field of a result, as lists of equal length. One number stands for that many."""
    def flat(given):
        if np:
            return np.broadcast_to(np.asarray(given, float), np.shape(field["values"])).ravel().tolist()
        return [*map(float, given)] if hasattr(given, "__len__") else [float(given)] * count

    count = len(field["values"]) if hasattr(field["values"], "__len__") else 1
    return {key: [*map(flat, given)] if key in ("points", "widths") else flat(given)
            for key, given in field.items() if given is not None}


def _declared(problem, axes, np):
    """The parts of a declared problem, with functions for expressions."""
    def by_name(part):
        return {name: _compiled(item, "value", axes, np) for name, item in problem.get(part, {}).items()}

    parts = ("coefficients", "initial", "rate", "source", "boundary")
    return {"parameters": problem["parameters"], **{part: by_name(part) for part in parts}}


def _task(request, hello, np, calls):
    array = functools.partial(np.array, dtype=float) if np else lambda values: [*map(float, values)]
    problem = request["problem"]
    task = SimpleNamespace(times=array(request.get("times", [])), state=array(request.get("state", [])),
                           tolerance=request.get("tolerance"), levels=request.get("levels"),
                           variant=request.get("variant"), options=request.get("options", {}))
    if "cells" in request:
        task.cells = request["cells"]
        vars(task).update(_declared(problem, "xyz"[:len(task.cells)], np))
        return task
    if "parts" in problem:
        task.parts = [_system(part, array, calls) for part in problem["parts"]]
        task.rhs = _system(["+".join(terms) for terms in zip(*problem["parts"])], array, calls)
        earlier, outputs = request.get("earlier"), request.get("outputs")
        task.earlier = earlier and SimpleNamespace(times=array(earlier["times"]),
                                                   states=[*map(array, earlier["states"])])
        task.outputs, task.embedded = outputs and array(outputs), request.get("embedded")
        return task
    absent = dict.fromkeys(["source", "velocity", "reaction", "caputo", "memory", "hyperdiffusion"])
    axes = "xyz"[:len(request["grid"])]
    vars(task).update(vars(_compiled({**absent, **problem}, "", axes, np)))
    task.grid = [array(nodes) for nodes in request["grid"]]
    task.grids = request.get("grids") and [[*map(array, grid)] for grid in request["grids"]]
    if np:
        points = set(hello.get("points", [0, 1]))
        shared = int({0, 1} <= points)
        shape = [(len(nodes) - 1) * (len(points) - shared) + shared for nodes in task.grid]
        task.state = task.state.reshape(shape, order="F")
    return task


def _compiled(value, field, axes, np):
    """The problem with attributes for keys, and functions for expressions."""
    if isinstance(value, dict):
        return SimpleNamespace(**{key: _compiled(value[key], key, axes, np) for key in value})
    if isinstance(value, list):
        return [_compiled(item, field, axes, np) for item in value]
    if field not in _EXPRESSIONS or value is None:
        return value
    f = _function(value, (*axes, "t", "u"), np)
    f.__defaults__ = (0.0, None)
    if not np:
        return f
    # A constant, too, must take the shape of the arguments.
    return lambda *args, **named: f(*args, **named) + np.zeros(np.broadcast(0, *args).shape)


def _system(texts, array, calls):
    names = ("t", *(f"w{i}" for i in range(len(texts))))
    components = [_function(text, names, None) for text in texts]

    def rhs(t, w):
        calls.count += 1
        if calls.trace is None:
            return array([f(t, *w) for f in components])
        if calls.count <= len(w):
            calls.trace.append([t, *w])
        return array([i + 1 == calls.count for i in range(len(w))])

    def slopes(text, point, wanted):
        # A step along the imaginary axis takes no difference, and so is exact to round-off.
        f, read = _function(text, names, cmath), re.findall(r"\b(?:t|w\d+)\b", text)
        return [f(*point[:k], point[k] + _TINY * 1j, *point[k + 1:]).imag / _TINY
                if names[k] in read else 0.0 for k in wanted]

    def jacobian(t, w):
        rows = [slopes(text, (t, *map(float, w)), range(1, len(names))) for text in texts]
        return rows if isinstance(array([]), list) else array(rows)

    rhs.jacobian = jacobian
    rhs.dfdt = lambda t, w: array([slopes(text, (t, *map(float, w)), [0])[0] for text in texts])
    return rhs


def _sharing(tree):
    """The expression, with each distinct call made once. A source repeats a few sines many times."""
    known = {}
    for node in reversed([*ast.walk(tree)]):
        def named(child):
            if not isinstance(child, ast.Call):
                return child
            name, _ = known.setdefault(ast.dump(child), (f"_{len(known)}", child))
            return ast.Name(name, ast.Load())

        for field, child in ast.iter_fields(node):
            setattr(node, field, [*map(named, child)] if isinstance(child, list) else named(child))
    whole = ast.parse("()[-1]", mode="eval").body
    calls = [ast.NamedExpr(ast.Name(name, ast.Store()), call) for name, call in known.values()]
    whole.value.elts = [*calls, tree.body]
    return ast.fix_missing_locations(whole)


@functools.lru_cache(maxsize=256)
def _function(text, variables, np):
    """Compiles an expression, once its syntax tree is seen to hold nothing but arithmetic."""
    names = {name: getattr(np or math, name) for name in (*_FUNCTIONS, "pi")}
    if np is cmath:
        names.update(pow=pow, abs=lambda z: -z if z.real < 0 else z)
    else:
        names.update(pow=np.power if np else math.pow, abs=abs)
    body = ast.parse(text, mode="eval")
    for node in ast.walk(body):
        is_stray = isinstance(node, ast.Name) and node.id not in (*names, *variables)
        is_text = isinstance(node, ast.Constant) and not isinstance(node.value, (int, float))
        if is_stray or is_text or not isinstance(node, _SYNTAX):
            raise ValueError(f"not an expression of the protocol: {text[:80]}")
    function = ast.parse(f"lambda {', '.join(variables)}: 0", mode="eval")
    function.body.body = _sharing(body)
    return eval(compile(function, "<expression>", "eval"), {"__builtins__": {}, **names})
