"""SciPy's and scikit-learn's side of the benchmark; compare.py gives the
protocol."""
import sys
import time
import warnings
from typing import Any, Callable

import numpy as np
from scipy.stats import bootstrap
from sklearn.mixture import GaussianMixture

# What to time, and how to get the answer from its result.
Work = tuple[Callable[[], Any], Callable[[Any], Any]]

# So many resamples at once stay in the cache, which is fastest.
BATCH = 100


def read(path: str) -> Any:
    return np.loadtxt(path, delimiter=",", skiprows=1, ndmin=2)


def em(path: str, iterations: int) -> Work:
    data, means = read(path), read(path + ".start")
    k, d = means.shape
    warnings.simplefilter("ignore")
    model = GaussianMixture(
        k, covariance_type="diag" if d == 1 else "full", tol=0, reg_covar=0,
        max_iter=iterations, init_params="random", means_init=means,
        weights_init=np.full(k, 1 / k),
        precisions_init=np.ones((k, 1)) if d == 1 else [np.eye(d)] * k)
    return lambda: model.fit(data), lambda fit: fit.score(data) * len(data)


def interval(path: str, replicates: int, statistic: Any, method: str) -> Work:
    x = read(path)[:, 0]
    return (lambda: bootstrap((x,), statistic, n_resamples=replicates,
                              batch=BATCH, vectorized=True, method=method,
                              random_state=np.random.default_rng(1)),
            lambda result: result.confidence_interval.high)


def main(name: str, path: str, count: str, runs: str) -> None:
    if name == "em":
        timed, answer = em(path, int(count))
    elif name == "mean":
        timed, answer = interval(path, int(count), np.mean, "BCa")
    else:
        timed, answer = interval(path, int(count), np.median, "percentile")
    for _ in range(int(runs)):
        started = time.perf_counter()
        result = timed()
        print(time.perf_counter() - started, answer(result))


if __name__ == "__main__":
    main(*sys.argv[1:])
