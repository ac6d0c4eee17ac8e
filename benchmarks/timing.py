import gc
import os
import subprocess
import time


def best_times(*works, repeats=5):
    """The least time of each, in seconds. They take turns, so a busy moment hits them alike."""
    times = [[] for _ in works]
    for _ in range(repeats):
        for work, own in zip(works, times, strict=True):
            gc.collect()
            start = time.perf_counter()
            work()
            own.append(time.perf_counter() - start)
    return [min(own) for own in times]


def process(*command):
    """It runs from cached bytecode, as an installed package does."""
    env = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    return lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=env)


def shown(seconds):
    return f"{seconds:.2f} s" if seconds >= 0.095 else f"{seconds * 1000:.2g} ms"


def speed_row(work, ours, theirs):
    return work, shown(ours), shown(theirs), f"{theirs / ours:.1f}× as fast"


def cost_row(work, ours, theirs):
    return work, shown(ours), shown(theirs), f"{ours / theirs:.2f}× the time"
