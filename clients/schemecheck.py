"""The solver protocol of schemecheck for Python 3.8 or later. Copy this file beside your solver.

    from schemecheck import serve

    def solve(task):
        ...  # take one step from each of task.times to the next
        return state

    serve(solve, name="euler", equation="ode", claims={"order": {"time": 1}})

MIT licence.
"""

import ast
import contextlib
import functools
import json
import math
import sys
import traceback
from types import SimpleNamespace

_FUNCTIONS = ("sin", "cos", "tanh", "exp", "log", "sqrt")
_EXPRESSIONS = ("diffusion", "velocity", "source", "reaction", "value", "laplacian")
_SYNTAX = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Load, ast.Constant,
           ast.Add, ast.Sub, ast.Mult, ast.Div, ast.USub)


def serve(solve, numpy=False, **hello):
    """Answers requests until the input ends. The keywords are the fields of the hello.

    `solve(task)` returns the state at the last time, or a dict with "state" and "levels".
    `task` has the fields of the request and of its problem as attributes, None where absent:

    - a PDE's expressions are functions of the coordinates, then t, then u: `task.source(x, y, t)`,
      `task.diffusion[0](x, y)`, `task.boundary[axis][side].value(x, y, t)`;
    - an ODE has `task.rhs(t, w)`, which is the sum of `task.parts[j](t, w)`.

    With `numpy=True`, lists of numbers are arrays, the functions take arrays, and a PDE's state is
    indexed `[i, j, k]` by x, y and z. Otherwise the state is a flat list, x fastest.
    """
    np = __import__("numpy") if numpy else None
    replies = sys.stdout
    answer = functools.partial(_answer, solve, hello=hello, np=np)
    for line in iter(sys.stdin.readline, ""):
        request = json.loads(line)
        if request["type"] == "hello":
            reply = {"type": "hello", "protocol": 1, "files": True, **hello}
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
        result = solve(_task(request, hello, np))
        fields = result if isinstance(result, dict) else {"state": result}
        reply = {"type": "result", "state": flat(fields["state"])}
        if "levels" in fields:
            reply["levels"] = [flat(level) for level in fields["levels"]]
        return reply
    except Exception as error:
        traceback.print_exc()
        return {"type": "error", "message": f"{type(error).__name__}: {error}"}


def _task(request, hello, np):
    array = functools.partial(np.array, dtype=float) if np else lambda values: [*map(float, values)]
    problem = request["problem"]
    task = SimpleNamespace(times=array(request["times"]), state=array(request["state"]),
                           tolerance=request.get("tolerance"), levels=request.get("levels"))
    if "parts" in problem:
        task.parts = [_system(part, array) for part in problem["parts"]]
        task.rhs = _system(["+".join(terms) for terms in zip(*problem["parts"])], array)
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


def _system(texts, array):
    names = ("t", *(f"w{i}" for i in range(len(texts))))
    components = [_function(text, names, None) for text in texts]

    def rhs(t, w):
        return array([f(t, *w) for f in components])

    return rhs


@functools.lru_cache(maxsize=256)
def _function(text, variables, np):
    """Compiles an expression, once its syntax tree is seen to hold nothing but arithmetic."""
    names = {name: getattr(np or math, name) for name in (*_FUNCTIONS, "pi")}
    names.update(pow=np.power if np else math.pow, abs=abs)
    body = ast.parse(text, mode="eval")
    for node in ast.walk(body):
        is_stray = isinstance(node, ast.Name) and node.id not in (*names, *variables)
        is_text = isinstance(node, ast.Constant) and not isinstance(node.value, (int, float))
        if is_stray or is_text or not isinstance(node, _SYNTAX):
            raise ValueError(f"not an expression of the protocol: {text[:80]}")
    function = ast.parse(f"lambda {', '.join(variables)}: 0", mode="eval")
    function.body.body = body.body
    return eval(compile(function, "<expression>", "eval"), {"__builtins__": {}, **names})
