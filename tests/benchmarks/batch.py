"""A batch of TR-63 sites through the command, with its JSON and its summary workbook."""

import random
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory


def site_table(count):
    """Sites that all differ, in the proportions of the source's examples."""
    draw, lines = random.Random(63).uniform, ["site,H,F,S,J,L,LB,CREEPR,KOH"]
    for number in range(1, count + 1):
        depth, drop = draw(2.5, 6), draw(5, 12)
        sill = depth / 3.75
        height = min(max(2 * depth, (drop + depth + sill) * 0.75), drop + depth + sill - 0.1)
        basin = max(2.28 * depth + 0.52 * drop, drop + sill) * draw(1.05, 1.5)
        values = depth, drop, sill, height, draw(16, 40), basin, draw(4, 6), draw(0.6, 0.8)
        lines.append(f"Site {number}," + ",".join(f"{value:.2f}" for value in values))
    return "\n".join(lines)


def _resident(pid):
    """The megabytes that a process and its descendants hold, by Linux's /proc."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0
    return pages * 4096 / 1e6 + sum(map(_resident, children))


def run(count):
    """The seconds that it takes, and the most megabytes that all its processes held together."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "sites.csv").write_text(site_table(count))
        words = ["batch", "monolithic-drop", "sites.csv", "--json", "-o", "summary.xlsx"]
        with (folder / "out").open("w") as out, (folder / "log").open("w") as log:
            start, peak = time.perf_counter(), 0
            command = [sys.executable, "-m", "xlcalc", *words]
            process = subprocess.Popen(command, cwd=folder, stdout=out, stderr=log)
            while process.poll() is None:
                peak = max(peak, _resident(process.pid))
                time.sleep(0.02)
            seconds = time.perf_counter() - start
        report = (folder / "log").read_text()
    if f"{count:,} sites: " not in report or "not designed" in report:
        raise RuntimeError(f"Not every site was designed:\n{report[-2000:]}")
    return seconds, peak


def measure():
    (small, _), (large, memory) = run(1000), run(10_000)
    figures = [
        ("Batch of 1,000 TR-63 sites, with JSON and summary, s", small, "≤ 20"),
        ("Batch of 10,000, as a multiple of that time", large / small, "≤ 11"),
    ]
    if memory:
        figures.append(("Batch of 10,000, peak memory of all processes, MB", memory, "< 500"))
    return figures
