"""`lpkit lab`: the notebooks in a folder of the user's own, open in JupyterLab."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from lpkit.errors import UsageError
from lpkit.formats.source import save

FIRST = "00_start_here.ipynb"


def copy_notebooks(folder: Path) -> list[str]:
    """Copy those that are missing. Returns the names of those that were there and differ."""
    package = Path(__file__).parent
    # A wheel carries them inside the package, and a checkout beside it.
    inside = package / "notebooks"
    source = inside if inside.is_dir() else package.parent / "notebooks"
    kept = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for notebook in sorted(source.glob("*.ipynb")):
            copy = folder / notebook.name
            if not os.path.lexists(copy):
                save(copy, notebook.read_bytes())
            elif copy.read_bytes() != notebook.read_bytes():
                kept.append(notebook.name)
    except OSError as error:
        raise UsageError(
            f"Cannot put the notebooks in {folder}: {error.strerror}. Choose another folder."
        ) from None
    return kept


def open_lab(folder: str, options: Sequence[str]) -> int:
    place = Path(folder).expanduser()
    if kept := copy_notebooks(place):
        print(f"Kept your own {', '.join(kept)}. For a fresh copy of one, rename it.")
        print("For the whole current course, give a new folder: lpkit lab NEW-FOLDER", flush=True)
    start = f"--LabApp.default_url=/lab/tree/{FIRST}"
    command = [sys.executable, "-m", "jupyterlab", start, *options]
    if os.name != "posix":
        return subprocess.call(command, cwd=place)
    os.chdir(place)
    # In a container the only user is often root. JupyterLab takes over, Ctrl-C included.
    os.execv(sys.executable, command + ["--allow-root"] * (os.geteuid() == 0))
