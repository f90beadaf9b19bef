"""The measurements. Each part yields (label, record) for one model."""
import json
import os
import platform
import re
import shutil
import tempfile
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import solvers
from processes import on_core, require, serving
from solvers import BQSOLVE, Model, Record

Results = Iterator[tuple[str, Record]]

# Start-up times are short, so they scatter more.
STARTUP_RUNS = 11


def java_tool(name: str) -> str:
    home = os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", name)) if home else shutil.which(name) or name


def machine(peers: set[str]) -> Record:
    """Describes what will run. This also builds the jar, and finds a missing peer early."""
    cpuinfo = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    versions = [
        require([BQSOLVE, "--version"]).out.strip(),
        require([java_tool("java"), "--version"]).out.splitlines()[0],
        *sorted({solvers.peer_version(peer) for peer in peers})]
    return {
        "date": time.strftime("%Y-%m-%d %H:%M"),
        "processor": named[1] if named else platform.machine(),
        "cores": os.cpu_count(),
        "memoryBytes": os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"),
        "versions": versions}


def bqsolve(model: Model, args: Namespace) -> Results:
    yield "bqsolve", solvers.solve(model, [], args.limit, args.runs)


def peers(model: Model, args: Namespace) -> Results:
    with tempfile.TemporaryDirectory(prefix="bqsolve-benchmark-") as folder:
        mps = Path(folder, "equivalent.mps")
        sign = solvers.convert(model, mps)
        for peer in model.peers:
            yield peer, solvers.race(peer, mps, sign * model.objective, args.limit)


def backends(model: Model, args: Namespace) -> Results:
    for backend in ("ldl", "cholesky"):
        yield backend, solvers.solve(model, ["--backend", backend], args.backend_limit, 1)


def in_turn(args: Namespace, variants: dict[str, Callable[[], Record]]) -> Results:
    """The variants alternate, so that a slow spell of the machine falls on all of them."""
    runs = [[run() for run in variants.values()] for _ in range(args.runs)]
    for label, records in zip(variants, zip(*runs)):
        yield label, solvers.median(list(records), "iterate")


def by_option(model: Model, args: Namespace, option: str, *values: str) -> Results:
    return in_turn(args, {
        value: partial(solvers.solve_once, model, [option, value], args.limit) for value in values})


def vector(model: Model, args: Namespace) -> Results:
    return by_option(model, args, "--kernel", "scalar", "vector")


def threads(model: Model, args: Namespace) -> Results:
    return by_option(model, args, "--threads", "1", "2")


def cluster(model: Model, args: Namespace) -> Results:
    def on_new_workers() -> Record:
        command = [BQSOLVE, "worker", "--listen", "127.0.0.1:0", "--threads", "1"]
        with serving(on_core(0, command)) as one, serving(on_core(1, command)) as other:
            addresses = ",".join(line.split()[-1] for line in (one, other))
            return solvers.solve_once(model, ["--cluster", addresses], args.limit)

    alone = partial(solvers.solve_once, model, ["--threads", "2"], args.limit)
    return in_turn(args, {"workers": on_new_workers, "process": alone})


def memory(model: Model, args: Namespace) -> Results:
    info = json.loads(require([BQSOLVE, "info", *model.files, *model.options, "--json"]).out)
    record = solvers.solve(model, [], args.limit, 1)
    yield "bqsolve", record | {"predictedBytes": info["predictedBytes"]}


def startup(model: Model, args: Namespace) -> Results:
    with tempfile.TemporaryDirectory(prefix="bqsolve-benchmark-") as folder:
        source = Path(folder, "Empty.java")
        source.write_text("class Empty { public static void main(String[] args) {} }\n")
        require([java_tool("javac"), str(source)])
        empty = [java_tool("java"), "-cp", folder, "Empty"]
        times = sorted(require(empty).seconds for _ in range(STARTUP_RUNS))
    yield "empty", {"outcome": "ok", "seconds": times[STARTUP_RUNS // 2], "runs": times}
    yield "bqsolve", solvers.solve(model, [], args.limit, STARTUP_RUNS)


ALL = {part.__name__: part
       for part in (bqsolve, peers, backends, vector, threads, cluster, memory, startup)}
