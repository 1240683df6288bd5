"""Check the standard model on many random buildings: python tools/soak.py 0 2000 --jobs 2

To look at one building and its variants: python tools/soak.py --show SEED --out FOLDER
"""

import argparse
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd
import tomli_w

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from buildings.finding import Finding
from buildings.generator import family_of
from buildings.properties import findings_of
from buildings.variants import variants_of


def examine(seed: int) -> list[Finding]:
    try:
        return findings_of(seed)
    except Exception as error:  # one building must not end a long soak
        return [Finding("error", "any", False, float("nan"), repr(error))]


def examined(seeds: range, jobs: int) -> Iterator[list[Finding]]:
    if jobs == 1:
        yield from map(examine, seeds)
        return
    with ProcessPoolExecutor(jobs) as pool:
        yield from pool.map(examine, seeds)


def spread(table: pd.DataFrame, by: list[str]) -> str:
    """How many buildings were checked and how many failed, and the spread of the measure."""
    groups = table.groupby(by)
    rows = groups.agg(buildings=("seed", "nunique"), failed=("failed_seed", "nunique"))
    for name, share in {"min": 0, "5 %": 0.05, "median": 0.5, "95 %": 0.95, "max": 1}.items():
        rows[name] = groups["measure"].quantile(share)
    return rows.to_string(float_format="{:.3f}".format)


def soak(seeds: range, jobs: int) -> int:
    rows, start = [], time.perf_counter()
    for seed, findings in zip(seeds, examined(seeds, jobs), strict=True):
        family = family_of(seed).__name__
        for finding in findings:
            failed_seed = None if finding.holds else seed
            rows.append(
                vars(finding) | {"seed": seed, "family": family, "failed_seed": failed_seed}
            )
            if not finding.holds:
                print(f"{seed} {family}: {finding}", flush=True)
    table = pd.DataFrame(rows)
    compared = table[table["check"].str.endswith("/ original")]
    for part, by in ((table, ["family"]), (compared, ["variant"]), (table, [])):
        print(f"\n{spread(part, ['check', *by])}")
    failed, seconds = table["failed_seed"].nunique(), time.perf_counter() - start
    print(f"\n{failed} of {len(seeds)} buildings failed, in {seconds:.0f} s")
    return int(failed > 0)


def show(seed: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for variant in variants_of(seed):
        path = folder / f"{seed}-{variant.name}.toml"
        tables = variant.drawing.scenario(variant.building).to_dict()
        path.write_text(tomli_w.dumps(tables), encoding="utf-8")
        print(path)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("first", type=int, nargs="?", default=0, help="the first seed")
    parser.add_argument("count", type=int, nargs="?", default=100, help="how many buildings")
    parser.add_argument("--jobs", type=int, default=1, help="how many cores to use")
    parser.add_argument("--show", type=int, metavar="SEED", help="write its scenarios instead")
    parser.add_argument("--out", type=Path, default=Path(), help="the folder for --show")
    options = parser.parse_args()
    if options.first < 0 or options.count < 1 or options.jobs < 1:
        parser.error("seeds start at 0, and the count and the jobs at 1")
    if options.show is None:
        return soak(range(options.first, options.first + options.count), options.jobs)
    show(options.show, options.out)
    return 0


if __name__ == "__main__":
    sys.exit(main())
