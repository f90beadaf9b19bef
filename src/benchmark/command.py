"""Times bqsolve and other solvers one after another, as whole processes, and checks each objective.

TABLE has tab-separated columns name, objective, files and (optionally) options. Each result is
appended to --results as it comes. Markdown tables go to standard output. The exit code is 1 if
bqsolve missed a reference objective.

parts:
  bqsolve   the default solve, median of --runs
  peers     Clp, or the HiGHS inside SciPy, on the deterministic equivalent
  backends  --backend ldl and cholesky
  vector    the loop's time with the vector kernel against the scalar one
  threads   the loop's time with two threads against one
  cluster   the loop's time on two new one-thread workers against one two-thread process
  memory    peak resident memory against what "info" predicts
  startup   the --startup-model against an empty Java program
"""
import argparse
import csv
import json
import os
import re
import signal
import sys
from pathlib import Path

import chart
import parts
import tables
from processes import Refusal, require
from solvers import HERE, PEERS, PROJECT, Model, Record


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benchmark", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    mode = parser.add_mutually_exclusive_group(required=True)
    mode.add_argument("table", nargs="?", type=Path, metavar="TABLE")
    mode.add_argument("--render", type=Path, metavar="FILE",
                      help="print the tables of a results file, taking the last of each result")
    mode.add_argument("--kernels", nargs=argparse.REMAINDER,
                      help="run the JMH benchmarks; what follows goes to JMH, such as a pattern")
    add = parser.add_argument
    add("--root", type=Path, metavar="DIR", help="where the files are (default: beside TABLE)")
    add("--field", type=Path, default=HERE / "eleven.tsv", metavar="FILE",
        help="the models to run, and their peers (default: src/benchmark/eleven.tsv)")
    add("--all", action="store_true", help="run all of TABLE; the default peer is highs-ipx")
    add("--only", default="", metavar="REGEX", help="keep the models whose name it matches")
    add("--peers", type=names_among(PEERS), help=f"instead, some of {','.join(PEERS)}")
    add("--parts", type=names_among(parts.ALL), default="bqsolve,peers,backends",
        help="which parts run, or all (default: %(default)s)")
    add("--runs", type=int, default=3, help="of bqsolve (default: %(default)s)")
    add("--limit", type=float, default=300, metavar="SECONDS",
        help="for a peer or bqsolve (default: %(default)s)")
    add("--backend-limit", type=float, default=30, metavar="SECONDS",
        help="for ldl and cholesky (default: %(default)s)")
    add("--startup-model", default="lands3-indep", metavar="NAME", help="(default: %(default)s)")
    add("--results", type=Path, default=PROJECT / "target" / "benchmark.jsonl", metavar="FILE",
        help="(default: target/benchmark.jsonl)")
    add("--chart", type=Path, metavar="FILE.svg", help="also draw the race")
    args = parser.parse_args()
    if not all(0 < value < 1e9 for value in (args.runs, args.limit, args.backend_limit)):
        parser.error("--runs, --limit and --backend-limit must be positive and finite")
    return args


def names_among(known: dict):
    def parse(text: str) -> list[str]:
        names = list(known) if text == "all" else text.split(",")
        for name in names:
            if name not in known:
                raise argparse.ArgumentTypeError(f"'{name}' is not one of {', '.join(known)}")
        return names
    return parse


def read_table(path: Path, *columns: str) -> dict[str, dict[str, str]]:
    with path.open(newline="") as file:
        reader = csv.DictReader(file, delimiter="\t", restval="")
        for column in ("name", *columns):
            if column not in (reader.fieldnames or []):
                raise Refusal(f"{path} has no column '{column}'")
        return {row["name"]: row for row in reader}


def plan(args: argparse.Namespace) -> list[tuple[str, Model]]:
    """Each part to run with its model, in order. All input is checked before anything runs."""
    rows = read_table(args.table, "objective", "files")
    field = read_table(args.field, "peers")

    def model(name: str) -> Model:
        if name not in rows:
            raise Refusal(f"{args.table} has no model {name}; see --all, --field, --startup-model")
        row = rows[name]
        files = [str((args.root or args.table.parent) / file) for file in row["files"].split()]
        for file in files:
            if not os.path.exists(file):
                raise Refusal(f"{name}: there is no file {file}; see --root")
        try:
            peers = args.peers or names_among(PEERS)(field.get(name, {}).get("peers", "highs-ipx"))
            return Model(name, float(row["objective"]), files, row.get("options", "").split(), peers)
        except (ValueError, argparse.ArgumentTypeError) as error:
            raise Refusal(f"{name}: {error}") from error

    names = [name for name in (rows if args.all else field) if re.search(args.only, name)]
    steps = [(part, model(name)) for name in names for part in args.parts if part != "startup"]
    if "startup" in args.parts:
        steps.append(("startup", model(args.startup_model)))
    if not steps:
        raise Refusal(f"no model matches '{args.only}'; --all looks beyond {args.field.name}")
    return steps


def measure(args: argparse.Namespace) -> list[Record]:
    steps = plan(args)
    records = []

    def keep(record: Record) -> None:
        records.append(record)
        args.results.parent.mkdir(parents=True, exist_ok=True)
        with args.results.open("a") as file:
            file.write(json.dumps(record) + "\n")

    peers = {peer for part, model in steps if part == "peers" for peer in model.peers}
    keep({"part": "machine"} | parts.machine(peers))
    for part, model in steps:
        for label, record in parts.ALL[part](model, args):
            keep({"part": part, "model": model.name, "label": label} | record)
            print(f"{model.name:16} {part:9} {label:14} {tables.cell(record)}", file=sys.stderr)
    return records


def read_results(path: Path) -> list[Record]:
    records = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        try:
            records.append(json.loads(line))
        except ValueError:
            records.append(None)
        if not isinstance(records[-1], dict) or "part" not in records[-1]:
            raise Refusal(f"{path}:{number}: not a result of this benchmark")
    return records


def run_jmh(options: list[str]) -> None:
    target = PROJECT / "target"
    listing = target / "test.classpath"
    require(["mvn", "-B", "-q", "-f", str(PROJECT / "pom.xml"), "test-compile",
             "dependency:build-classpath", f"-Dmdep.outputFile={listing}"])
    path = [str(target / "test-classes"), str(target / "classes"), listing.read_text()]
    java = parts.java_tool("java")
    os.execvp(java, [java, "--add-modules=jdk.incubator.vector",
                     "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
                     "-cp", os.pathsep.join(path), "org.openjdk.jmh.Main", "-foe", "true", *options])


def main() -> int:
    args = arguments()
    # Raising an exception on these lets the running child be killed too.
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    try:
        if args.kernels is not None:
            run_jmh(args.kernels)
        records = read_results(args.render) if args.render else measure(args)
        print(tables.markdown(records))
        if args.chart:
            races = [race for race in tables.races(records) if race.ratio()]
            if not races:
                raise Refusal("a chart needs a model with times for both bqsolve and a peer")
            args.chart.write_text(chart.svg(races))
    except (Refusal, OSError, re.error) as error:
        print(f"benchmark: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"benchmark: interrupted; the results so far are in {args.results}", file=sys.stderr)
        return 130
    own = [record for record in records if record["part"] not in ("machine", "peers", "backends")]
    return 0 if args.render or tables.good(*own) else 1
