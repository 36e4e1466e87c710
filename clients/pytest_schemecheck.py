"""A pytest plugin that makes one test of each check. Copy this file beside your tests.

    from pytest_schemecheck import checks

    test_adi = checks("adi.py")

It runs the command in the variable SCHEMECHECK; by default the schemecheck of the nearest
node_modules, or else that on the PATH. With `-p pytest_schemecheck`, or that name in the
`pytest_plugins` of conftest.py, pytest also takes --schemecheck-seed and --schemecheck-full.

MIT licence.
"""

import inspect
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

_DETAILS = ("diagnosis", "features", "notes", "stderr", "resend", "replay")


def pytest_addoption(parser):
    group = parser.getgroup("schemecheck")
    group.addoption("--schemecheck-seed", type=int, help="draw other problems")
    group.addoption("--schemecheck-full", action="store_true", help="try more problems, and refine further")


def checks(*command, config=None, solver=None, only=(), seed=None, full=False, timeout=None,
           inconclusive="fail"):
    """A test function with a case for each check, named by its id.

    `command` is a Python script with its arguments, or any other command. Without one, the solvers
    are those of the configuration, or the one that `solver` names. Paths start from the folder of
    the calling file. An inconclusive check fails, unless `inconclusive` is "skip". A property that
    is measured but not claimed is skipped.
    """
    if inconclusive not in ("fail", "skip"):
        raise ValueError(f'inconclusive must be "fail" or "skip", not {inconclusive!r}')
    folder = Path(inspect.currentframe().f_back.f_globals["__file__"]).resolve().parent
    words = [os.fspath(word) for word in command]
    if words and words[0].endswith(".py"):
        words.insert(0, sys.executable)
    target = [*_flags(config=config, solver=solver, timeout=timeout), *(["--", *words] if words else [])]
    wanted = _flags(only=only if isinstance(only, str) else ",".join(only))
    results = {}

    @pytest.mark.parametrize("check", _validate(folder, ["--list", *wanted, *target])["checks"])
    def test(check, request):
        if check not in results:
            option = request.config.getoption
            given_seed = option("--schemecheck-seed", None)
            flags = _flags(seed=seed if given_seed is None else given_seed,
                           full=full or option("--schemecheck-full", False))
            selected = [word for each in _selected(request) for word in ("--only", each)]
            document = _validate(folder, [*selected, *flags, *target])
            results.update((result["id"], result) for result in document["results"])
        _report(results[check], inconclusive)

    return test


def _flags(**options):
    given = {name: value for name, value in options.items() if value is not None and value is not False and value != ""}
    return [f"--{name}" if value is True else f"--{name}={value}" for name, value in given.items()]


def _selected(request):
    """Checks share solves, so all that pytest will run are run at once; but a worker of xdist gets only some."""
    items = [request.node] if hasattr(request.config, "workerinput") else request.session.items
    own = [item for item in items if getattr(item, "function", None) is request.function]
    return list(dict.fromkeys(item.callspec.params["check"] for item in own))


def _program(folder):
    if os.environ.get("SCHEMECHECK"):
        return shlex.split(os.environ["SCHEMECHECK"])
    places = [str(each / "node_modules" / ".bin") for each in (folder, *folder.parents)]
    found = shutil.which("schemecheck", path=os.pathsep.join([*places, os.environ.get("PATH", "")]))
    if not found:
        pytest.fail("There is no schemecheck in node_modules or on the PATH. Set SCHEMECHECK.", pytrace=False)
    return [found]


def _validate(folder, words):
    done = subprocess.run([*_program(folder), "validate", "--json", *words], cwd=folder,
                          stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode not in (0, 1, 3) or not done.stdout:
        pytest.fail(done.stderr.strip() or f"schemecheck ended with status {done.returncode}", pytrace=False)
    return json.loads(done.stdout)


def _report(result, inconclusive):
    verdict = result["verdict"]
    if verdict == "pass":
        if not result["binding"]:
            pytest.skip(f"not claimed: {result['summary']}")
        return
    lines = [f"{verdict}: {result['summary']}"]
    for name in _DETAILS:
        value = result.get(name)
        if value:
            lines.append(f"{name}: {value if isinstance(value, str) else '; '.join(value)}")
    if verdict == "inconclusive" and inconclusive == "skip":
        pytest.skip(lines[0])
    pytest.fail("\n".join(lines), pytrace=False)
