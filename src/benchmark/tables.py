"""Turns records into Markdown. Of several records of one measurement, the last counts."""
from dataclasses import dataclass
from statistics import geometric_mean

from solvers import Record


@dataclass(frozen=True)
class Race:
    """One model's times. A peer that was off or stopped still counts; one that failed does not."""

    model: str
    own: Record | None
    peers: dict[str, Record]

    def fastest(self) -> str | None:
        counting = [name for name, peer in self.peers.items() if peer["outcome"] != "failed"]
        return min(counting, key=lambda name: self.peers[name]["seconds"], default=None)

    def ratio(self) -> float | None:
        peer = self.fastest()
        if peer is None or self.own is None or self.own["outcome"] != "ok":
            return None
        return self.peers[peer]["seconds"] / self.own["seconds"]

    def ratio_text(self) -> str:
        ratio, peer = self.ratio(), self.fastest()
        if ratio is None or peer is None:
            return "-"
        return ("> " if self.peers[peer]["outcome"] == "stopped" else "") + short(ratio)


def by_model(records: list[Record], *parts: str) -> dict[str, dict[str, Record]]:
    models: dict[str, dict[str, Record]] = {}
    for record in records:
        if record["part"] in parts:
            models.setdefault(record["model"], {})[record["label"]] = record
    return models


def races(records: list[Record]) -> list[Race]:
    own, peers = by_model(records, "bqsolve"), by_model(records, "peers")
    return [Race(model, own.get(model, {}).get("bqsolve"), peers.get(model, {}))
            for model in by_model(records, "bqsolve", "peers", "backends")]


def short(value: float) -> str:
    return f"{value:.2f}" if value < 10 else f"{value:.1f}" if value < 100 else f"{value:.0f}"


def cell(record: Record | None, phase: str = "") -> str:
    if record is None:
        return "-"
    time = short(record["seconds"])
    match record["outcome"]:
        case "ok":
            return short(record["phaseSeconds"][phase]) if phase else time
        case "off":
            return f"{time} (off by {record['error']:.0e})"
        case "stopped":
            return f"> {record['seconds']:g}"
        case outcome:
            return f"{outcome} after {time}"


def good(*records: Record | None) -> bool:
    return all(record is not None and record["outcome"] == "ok" for record in records)


def table(title: str, heads: list[str], rows: list[list[str]], footer: str = "") -> list[str]:
    rule = ["---"] + ["--:"] * (len(heads) - 1)
    lines = "\n".join("| " + " | ".join(row) + " |" for row in [heads, rule, *rows])
    return [f"### {title}", lines, footer] if rows else []


def mean(ratios: list[float | None]) -> str:
    known = [ratio for ratio in ratios if ratio is not None]
    if not known:
        return ""
    return (f"Geometric mean of the ratios: {short(geometric_mean(known))}, over {len(known)} of"
            f" {len(ratios)} models. The least is {short(min(known))}.")


def race_table(records: list[Record]) -> list[str]:
    backends = by_model(records, "backends")
    names = ["ldl", "cholesky"] if backends else []
    rows = [[race.model, cell(race.own),
             "; ".join(f"{name} {cell(peer)}" for name, peer in race.peers.items()) or "-",
             race.ratio_text(), *(cell(backends.get(race.model, {}).get(name)) for name in names)]
            for race in races(records)]
    heads = ["Model", "bqsolve", "Peers", "Ratio", *(f"`{name}`" for name in names)]
    footer = mean([race.ratio() for race in races(records)])
    return table("Seconds for the whole process", heads, rows, footer)


def loop_table(records: list[Record], part: str, title: str, heads: dict[str, str]) -> list[str]:
    rows, ratios = [], []
    for model, runs in by_model(records, part).items():
        pair = [runs.get(label) for label in heads]
        times = [run["phaseSeconds"]["iterate"] for run in pair if run and good(run)]
        ratios.append(times[0] / times[1] if len(times) == 2 else None)
        ratio = f"{ratios[-1]:.2f}" if ratios[-1] else "-"
        rows.append([model, *(cell(run, "iterate") for run in pair), ratio])
    return table(title, ["Model", *heads.values(), "Ratio"], rows, mean(ratios))


def memory_table(records: list[Record]) -> list[str]:
    rows = []
    for model, runs in by_model(records, "memory").items():
        run = runs["bqsolve"]
        predicted, peak = run["predictedBytes"], run["peakBytes"]
        if good(run):
            rows.append([model, f"{predicted / 1e6:,.0f}", f"{peak / 1e6:,.0f}",
                         f"{predicted / peak - 1:+.0%}"])
        else:
            rows.append([model, "-", cell(run), "-"])
    return table("Memory in MB", ["Model", "Predicted by `info`", "Peak resident", "Error"], rows)


def startup_table(records: list[Record]) -> list[str]:
    rows = []
    for model, runs in by_model(records, "startup").items():
        own, empty = runs.get("bqsolve"), runs["empty"]
        extra = short(own["seconds"] - empty["seconds"]) if own and good(own) else "-"
        rows.append([model, cell(own), cell(empty), extra])
    return table("Start-up in seconds", ["Model", "bqsolve", "Empty Java program", "Extra"], rows)


def markdown(records: list[Record]) -> str:
    machines = dict.fromkeys(
        f"{r['processor']}, {r['cores']} cores, {r['memoryBytes'] / 2**30:.0f} GiB."
        f" {'; '.join(r['versions'])}." for r in records if r["part"] == "machine")
    latest = {(r["part"], r["model"], r["label"]): r for r in records if r["part"] != "machine"}
    notes = [f"- {model}, {label}: {r['detail']}"
             for (_, model, label), r in latest.items() if "detail" in r]
    blocks = [
        *machines,
        *race_table(records),
        *loop_table(records, "vector", "Seconds in the loop, by kernel",
                    {"scalar": "Scalar", "vector": "Vector"}),
        *loop_table(records, "threads", "Seconds in the loop, by threads",
                    {"1": "One", "2": "Two"}),
        *loop_table(records, "cluster", "Seconds in the loop, on a cluster",
                    {"workers": "Two workers", "process": "One process"}),
        *memory_table(records),
        *startup_table(records),
        *(["### Failures and refusals", "\n".join(notes)] if notes else [])]
    return "\n\n".join(block for block in blocks if block)
