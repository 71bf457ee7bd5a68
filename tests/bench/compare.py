"""Times Emboot beside its peers, and checks that their answers agree.

Usage: compare.py BUILD [WORK]...

Each side is a program that takes WORK FILE COUNT RUNS. It reads FILE, does
the work RUNS times with COUNT iterations or replicates, and prints the
seconds and the answer of each run. EM starts from equal weights, unit
covariances and the means in FILE.start.
"""
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

HERE = Path(__file__).resolve().parent
BUILD = Path(sys.argv[1]).resolve()
FOLDER = BUILD / "bench"
FAITHFUL = HERE.parent.parent / "data" / "examples" / "faithful.csv"

EMBOOT = [str(BUILD / "tests" / "bench-core")]
ARMADILLO = [str(FOLDER / "peer-armadillo")]
R = ["Rscript", str(HERE / "peer-r.R")]
PYTHON = [sys.executable, str(HERE / "peer-python.py")]

RUNS = 5
# Emboot's runs are so short that a few would be noisy.
OWN_RUNS = 21


@dataclass
class Work:
    name: str
    file: Path
    count: int
    peers: dict[str, list[str]]
    tolerance: float  # of the answers, relative
    target: float
    # With this, the time is that of one more iteration, without any set-up.
    fewer: int = 0


def write(name: str, table: Any, columns: str, form: str = "%.6f") -> Path:
    path = FOLDER / name
    if not path.exists():
        np.savetxt(path, table, form, ",", header=columns, comments="")
    return path


def mixture(n: int, d: int, k: int) -> Path:
    """Its components overlap, so that no side converges and stops early."""
    random = np.random.default_rng(1)
    means = (np.arange(k).reshape(k, 1) * 1.5 if d == 1
             else random.normal(0, 0.6, (k, d)))
    columns = ",".join(f"x{j}" for j in range(d))
    name = f"mixture-{n}-{d}.csv"
    write(name + ".start", means + random.normal(0, 0.4, (k, d)), columns)
    rows = means[random.integers(k, size=n)] + random.normal(size=(n, d))
    return write(name, rows, columns)


def skewed(n: int) -> Path:
    values = np.random.default_rng(2).lognormal(size=n)
    return write(f"skewed-{n}.csv", values, "x")


def line(n: int) -> Path:
    x, noise = np.random.default_rng(3).normal(size=(2, n))
    return write(f"line-{n}.csv", np.c_[x, 2 * x + noise], "x,y")


def numbers(n: int) -> Path:
    """With the 15 digits that R and spreadsheets write."""
    values = np.random.default_rng(4).normal(size=(n, 10))
    return write(f"numbers-{n}.csv", values, ",".join("abcdefghij"), "%.15g")


def works() -> dict[str, Work]:
    em = {"Armadillo": ARMADILLO + ["em"], "mclust": R + ["em"],
          "scikit-learn": PYTHON + ["em"]}
    return {
        "em-1": Work("em", mixture(10**6, 1, 3), 22, em, 1e-9, 30, fewer=2),
        "em-8": Work("em", mixture(10**5, 8, 8), 22, em, 1e-9, 12, fewer=2),
        "refits": Work("refits", FAITHFUL, 1000,
                       {"MclustBootstrap": R + ["refits"]}, 0.12, 10),
        "mean": Work("mean", skewed(1000), 10**5,
                     {"SciPy": PYTHON + ["mean"], "boot": R + ["mean"]},
                     0.003, 6),
        "median": Work("median", skewed(1000), 10**5,
                       {"SciPy": PYTHON + ["median"], "boot": R + ["median"]},
                       0.01, 15),
        "pairs": Work("pairs", line(81), 10**4,
                      {"boot": R + ["pairs"],
                       "boot, forked": R + ["pairs-forked"]}, 0.04, 15),
        # fread misrounds a few cells, so the exact sum comes from NumPy.
        "read": Work("read", numbers(10**6), 0, {"fread": R + ["read"]},
                     1e-6, 1),
    }


def run(side: list[str], file: Path, count: int,
        runs: int) -> tuple[float, float]:
    """The median time after a run to warm up, and the last answer."""
    output = subprocess.check_output(
        side + [str(file), str(count), str(runs + 1)], text=True)
    rows = [row.split() for row in output.splitlines()[1:]]
    return median(float(row[0]) for row in rows), float(rows[-1][1])


def measure(work: Work, side: list[str], runs: int) -> tuple[float, float]:
    seconds, answer = run(side, work.file, work.count, runs)
    if work.fewer > 0:
        seconds -= run(side, work.file, work.fewer, runs)[0]
        seconds /= work.count - work.fewer
    return seconds, answer


def exact_checksum(file: Path) -> float:
    cells = np.loadtxt(file, delimiter=",", skiprows=1)
    return float((cells.view(np.uint64) & np.uint64(0xffff)).sum())


def compare(title: str, work: Work) -> bool:
    own, answer = measure(work, EMBOOT + [work.name], OWN_RUNS)
    agrees = work.name != "read" or answer == exact_checksum(work.file)
    times = []
    print(f"{title}\n  {'Emboot':16} {1000 * own:9.2f} ms  {answer:.12g}")
    for name, side in work.peers.items():
        seconds, other = measure(work, side, RUNS)
        agrees &= abs(other - answer) <= work.tolerance * abs(answer)
        times.append(seconds)
        print(f"  {name:16} {1000 * seconds:9.2f} ms  {other:.12g}")
    print(f"  {min(times) / own:.1f} times the fastest peer; the target is "
          f"{work.target}. The answers {'agree' if agrees else 'DIFFER'}.")
    return agrees


def cost(arguments: list[str]) -> tuple[float, float]:
    """The median seconds and megabytes of a whole run of emboot-cli."""
    command = ["time", "-f", "%e %M", str(BUILD / "app" / "emboot-cli")]
    rows = [subprocess.run(command + arguments, check=True, text=True,
                           capture_output=True).stderr.split()[-2:]
            for _ in range(3)]
    return (median(float(row[0]) for row in rows),
            median(float(row[1]) for row in rows) * 1024 / 1e6)


def growth_cases(times: int) -> dict[str, list[str]]:
    n = 10**5 * times
    em = ["--start=heuristic", "--tolerance=0", "--max-iterations=100"]
    column = str(mixture(10 * n, 1, 3))
    return {
        "EM, 1 column, from 10^6 rows": ["em", column, "--components=3"] + em,
        "EM, 8 columns, from 10^5 rows": [
            "em", str(mixture(n, 8, 8)), "--components=8",
            "--columns=x0,x1,x2,x3,x4,x5,x6,x7"] + em,
        "Mean, from 10^6 rows": ["bootstrap", column, "--replicates=200"],
        "Median, from 10^6 replicates": [
            "bootstrap", str(skewed(1000)), "--statistic=median(x)",
            f"--replicates={10 * n}"],
        "Regression, from 10^5 rows": [
            "regression", str(line(n)), "--replicates=1000"],
        "Reading, from 10^6 rows": ["describe", str(numbers(10**6 * times))],
    }


def show_growth() -> None:
    print("growth, at ten times the size")
    for (title, small), large in zip(growth_cases(1).items(),
                                     growth_cases(10).values()):
        (seconds, memory), (longer, larger) = cost(small), cost(large)
        print(f"  {title:30} time x{longer / seconds:4.1f} to {longer:5.2f} s;"
              f" memory x{larger / memory:4.1f} to {larger:4.0f} MB")


def main(wanted: list[str]) -> int:
    # These hold OpenBLAS to an old processor.
    os.environ.pop("OPENBLAS_CORETYPE", None)
    os.environ.pop("OPENBLAS_L2_SIZE", None)
    FOLDER.mkdir(exist_ok=True)
    subprocess.check_call(
        ["g++", "-O3", "-march=native", "-fopenmp", "-DARMA_NO_DEBUG",
         str(HERE / "peer-armadillo.cpp"), "-larmadillo", "-o"] + ARMADILLO)
    agreements = [compare(title, work) for title, work in works().items()
                  if title in wanted or not wanted]
    if "growth" in wanted or not wanted:
        show_growth()
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[2:]))
