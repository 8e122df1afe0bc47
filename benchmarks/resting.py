"""The memory of the window at rest, beside that of an empty Tauri window."""

import re
import time
from contextlib import suppress
from pathlib import Path

from caseload import PAGE, fill
from measure import heading, row, verdict
from window import opened
from workspace import OPERATOR, PASSWORD, new_workspace

MOST_RATIO, SETTLING_SECONDS = 1.3, 15


def megabytes(folder: Path) -> float:
    """The proportional set size of the program and of WebKit's processes, known by the home that they were given."""
    time.sleep(SETTLING_SECONDS)
    kilobytes = 0
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            is_ours = f"HOME={folder}".encode() in (process / "environ").read_bytes().split(b"\0")
            if is_ours and not (process / "comm").read_text().startswith("WebKitWebDriver"):
                sizes = re.findall(r"^Pss: +(\d+)", (process / "smaps_rollup").read_text(), re.MULTILINE)
                kilobytes += sum(map(int, sizes))
    return kilobytes * 1024 / 1e6


def compare(erasure: Path, program: Path, empty_program: Path) -> bool:
    with new_workspace(erasure) as workspace, opened(empty_program, workspace.folder):
        empty = megabytes(workspace.folder)
    with new_workspace(erasure) as workspace:
        fill(workspace, PAGE)
        with opened(program, workspace.folder) as window:
            window.measure("signIn", OPERATOR, PASSWORD)
            ours = megabytes(workspace.folder)
    columns = ["An empty Tauri window, MB", f"Signed in, with {PAGE} cases", "Ratio", f"At most {MOST_RATIO}"]
    heading("Memory at rest", *columns)
    row(f"{empty:.0f}", f"{ours:.0f}", f"{ours / empty:.2f}", verdict(ours <= MOST_RATIO * empty))
    return ours <= MOST_RATIO * empty
