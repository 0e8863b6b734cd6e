"""Sets Somnigraph's EDF reader against edfio and MNE, sample by sample.

Usage: python checks/readers.py FILE_OR_FOLDER...
"""

import json
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import edfio
import mne
import numpy as np
from command import ROOT, somnigraph

# Of a signal's largest magnitude: Somnigraph's samples are 32-bit floats.
TOLERANCE = 2e-7


@dataclass(frozen=True)
class Reading:
    """What an outside reader made of a file."""

    signals: dict[int, tuple[float, Any]]
    """Rate and physical samples by index, for the signals that the reader leaves as they are."""

    annotations: list[tuple[float, float, str]]


def with_edfio(path: Path) -> Reading:
    read = edfio.read_bdf if path.suffix == ".bdf" else edfio.read_edf
    file: Any = read(path, header_encoding="latin-1")
    return Reading(
        {index: (signal.sampling_frequency, signal.data) for index, signal in enumerate(file.signals)},
        [(one.onset, one.duration or 0.0, one.text) for one in file.annotations],
    )


def with_mne(path: Path) -> Reading:
    read = mne.io.read_raw_bdf if path.suffix == ".bdf" else mne.io.read_raw_edf
    raw = read(path, stim_channel=None, preload=True, verbose="error")
    # MNE resamples slower signals and turns voltages into volts; only these details say which and by how much.
    details = raw._raw_extras[0]
    per_record = details["n_samps"][details["sel"]]
    return Reading(
        {
            index: (raw.info["sfreq"], samples / details["units"][index])
            for index, samples in enumerate(raw.get_data() if raw.ch_names else [])
            if per_record[index] == per_record.max()
        },
        [(one["onset"], one["duration"], one["description"]) for one in raw.annotations],
    )


def differences(ours: dict[str, Any], samples: list[Any], theirs: Reading) -> list[str]:
    found = []
    for index, (rate, expected) in theirs.signals.items():
        signal, read = ours["signals"][index], samples[index]
        if not np.isclose(rate, signal["rate"], rtol=1e-12) or not len(expected) == len(read) == signal["samples"]:
            found.append(f"{signal['label']}: {len(read)} at {signal['rate']} Hz, not {len(expected)} at {rate}")
        elif len(read) and np.abs(read - expected).max() > TOLERANCE * np.abs(expected).max() + 1e-12:
            found.append(f"{signal['label']}: off by up to {np.abs(read - expected).max():g}")
    return found


def annotation_differences(ours: dict[str, Any], theirs: Reading) -> list[str]:
    """Only inside the recording, since readers differ on what lies past its end."""
    end = ours["duration"] or float("inf")
    mine = sorted((one["onset"], one["duration"] or 0.0, one["text"]) for one in ours["annotations"])
    mine = [one for one in mine if one[0] < end]
    other = sorted(one for one in theirs.annotations if one[0] < end and one[2])
    same = len(mine) == len(other) and all(
        abs(a[0] - b[0]) < 1e-5 and abs(a[1] - b[1]) < 1e-5 and a[2] == b[2] for a, b in zip(mine, other, strict=True)
    )
    return [] if same else [f"annotations {mine[:3]}, not {other[:3]}"]


def check(path: Path, ours: dict[str, Any], samples: list[Any]) -> bool:
    readers: dict[str, Callable[[Path], Reading]] = {"edfio": with_edfio, "MNE": with_mne}
    agreed = True
    verdicts = []
    for name, read in readers.items():
        try:
            theirs = read(path)
        except Exception as error:
            verdicts.append(f"{name} cannot read it ({type(error).__name__})")
            continue
        found = differences(ours, samples, theirs)
        # MNE crops annotations to the samples that it holds, so edfio alone judges them.
        if name == "edfio":
            found += annotation_differences(ours, theirs)
        agreed &= not found
        verdicts.append(f"{name} DIFFERS: {found}" if found else f"{name} agrees on {len(theirs.signals)}")
    print(f"{path.parent.name}/{path.name}: {len(samples)} signals; {'; '.join(verdicts)}")
    return agreed


def main(arguments: list[str]) -> int:
    paths = sorted(
        path for given in map(Path, arguments) for path in (given.rglob("*.[eb]df") if given.is_dir() else [given])
    )
    if not paths:
        raise SystemExit(__doc__)
    warnings.simplefilter("ignore")
    described = [json.loads(somnigraph("inspect", path, "--json")) for path in paths]
    agreed = 0
    with tempfile.TemporaryDirectory() as folder:
        libraries = ROOT / "launcher/cli/target/lib/*"
        subprocess.run(["java", "-cp", libraries, ROOT / "checks/DumpSamples.java", folder, *paths], check=True)
        for n, (path, ours) in enumerate(zip(paths, described, strict=True)):
            timelines = [np.fromfile(Path(folder, f"{n}-{s}"), ">f4") for s in range(len(ours["signals"]))]
            # Both outside readers close the gaps up.
            agreed += check(path, ours, [samples[~np.isnan(samples)] for samples in timelines])
    print(f"No difference in {agreed} of {len(paths)} files")
    return 0 if agreed == len(paths) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
