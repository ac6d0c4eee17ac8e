"""Print the table of docs/performance.md. Each ratio compares two things measured in this run."""

import os
import platform

import drawing
import marking
import searching
import steering

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
print("| Work | Ours | Theirs | Result |\n|---|---|---|---|")
for benchmark in (
    searching.against_python_constraint,
    searching.min_conflicts,
    drawing.series,
    drawing.browser_step,
    drawing.first_cell,
    steering.click_to_picture,
    searching.start_up,
    searching.long_traces,
    drawing.big_tree,
    marking.class_sizes,
):
    for row in benchmark():
        print("|", " | ".join(row), "|", flush=True)
