import subprocess
import sys
import time
from functools import partial


def best(*jobs, rounds=7):
    """The least time of each job, in seconds. They take turns, so a busy spell hits them alike."""
    times = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for number, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            times[number] = min(times[number], time.perf_counter() - start)
    return times


def python(*words):
    """A job that starts a new interpreter."""
    return partial(subprocess.run, [sys.executable, *words], check=True, capture_output=True)
