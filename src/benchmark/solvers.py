"""Runs bqsolve or a peer on a model, and judges the answer."""
import json
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from processes import Finished, require, run

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent.parent
BQSOLVE = str(PROJECT / "bin" / "bqsolve")
HIGHS = [sys.executable, str(HERE / "highs.py")]

PEERS = {
    "clp-dual": ["clp", "MPS", "-dualsimplex"],
    "clp-barrier": ["clp", "MPS", "-crossover", "off", "-barrier"],
    "highs-simplex": [*HIGHS, "simplex", "MPS"],
    "highs-ipx": [*HIGHS, "ipm", "MPS"],
}

# On the objective, relative. The peers' default tolerances are looser than bqsolve's.
OWN_TOLERANCE = 1e-7
PEER_TOLERANCE = 1e-6

# One measurement: "outcome" is ok, off, stopped, refused or failed.
Record = dict[str, Any]


@dataclass(frozen=True)
class Model:
    name: str
    objective: float
    files: list[str]
    options: list[str]
    peers: list[str]


def judge(done: Finished, objective: float | None, wanted: float, tolerance: float) -> Record:
    record: Record = {"seconds": done.seconds, "peakBytes": done.peak_bytes}
    if done.stopped:
        return record | {"outcome": "stopped"}
    if objective is None:
        return record | {"outcome": "failed", "detail": done.last_words()}
    error = abs(objective - wanted) / (1 + abs(wanted))
    outcome = "ok" if error <= tolerance else "off"
    return record | {"outcome": outcome, "objective": objective, "error": error}


def solve_once(model: Model, options: list[str], limit: float) -> Record:
    done = run([BQSOLVE, "solve", *model.files, *model.options, *options, "--json"], limit)
    try:
        answer = json.loads(done.out)
    except ValueError:
        answer = {}
    optimal = answer.get("status") == "OPTIMAL"
    record = judge(done, answer["objective"] if optimal else None, model.objective, OWN_TOLERANCE)
    if done.code == 2:
        record["outcome"] = "refused"
    elif answer:
        record |= {key: answer[key] for key in ("iterations", "kernel", "threads", "phaseSeconds")}
        if not optimal:
            record["detail"] = answer["status"]
    return record


def median(records: list[Record], phase: str) -> Record:
    """The median run by its whole time or that of one phase, or else the first run that is bad."""
    for record in records:
        if record["outcome"] != "ok":
            return record
    records.sort(key=lambda record: record["phaseSeconds"][phase] if phase else record["seconds"])
    return records[len(records) // 2] | {"runs": [record["seconds"] for record in records]}


def solve(model: Model, options: list[str], limit: float, runs: int) -> Record:
    records = [solve_once(model, options, limit)]
    while len(records) < runs and records[-1]["outcome"] == "ok":
        records.append(solve_once(model, options, limit))
    return median(records, "")


def convert(model: Model, mps: Path) -> int:
    """Writes the deterministic equivalent, and returns the sign that its objective has got."""
    command = [BQSOLVE, "convert", *model.files, *model.options, "--output", str(mps), "--json"]
    warnings = json.loads(require(command).out)["warnings"]
    return -1 if any("costs negated" in warning for warning in warnings) else 1


def race(peer: str, mps: Path, wanted: float, limit: float) -> Record:
    # These two pin OpenBLAS to slow kernels.
    pins = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
    env = {name: value for name, value in os.environ.items() if name not in pins}
    done = run([str(mps) if word == "MPS" else word for word in PEERS[peer]], limit, env)
    found = re.findall(r"^Optimal objective (-?\d\S*)", done.out, re.MULTILINE)
    objective = float(found[-1]) if found and done.code == 0 else None
    return judge(done, objective, wanted, PEER_TOLERANCE)


def peer_version(peer: str) -> str:
    if peer.startswith("clp"):
        return require(["clp", "-stop"]).out.split(",")[0].strip()
    return require([*HIGHS, "--version"]).out.strip()
