"""Runs this checkout's `somnigraph` command."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def somnigraph(*arguments: str | Path) -> bytes:
    """Standard output. A refusal ends the check with its message."""
    done = subprocess.run([ROOT / "somnigraph", *arguments], capture_output=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr.decode())
    return done.stdout
