"""Stages a night with YASA, from file to hypnogram CSV, for the benchmark.

Usage: yasa_peer.py FILE OUT.csv EEG [EOG EMG]

It stages the night once and prints "ready". Then, for each number on standard input, it
stages the night that many times and prints the seconds taken.
"""

import sys
import time
import warnings

import mne
import yasa

TYPICAL_EEG_VOLTS = 25e-6


def stage(recording: str, table: str, channels: list[str]) -> None:
    """Reads only YASA's own channels, and gives a signal with no unit the size of EEG."""
    raw = mne.io.read_raw_edf(recording, include=channels, preload=True, verbose="error")
    if raw.get_data(channels[0], stop=100_000).std() > 1000 * TYPICAL_EEG_VOLTS:
        raw.apply_function(lambda signal: signal * TYPICAL_EEG_VOLTS / signal.std())
    names = dict(zip(("eeg_name", "eog_name", "emg_name"), channels, strict=False))
    hypnogram = yasa.SleepStaging(raw, **names).predict()
    hypnogram.proba.assign(stage=hypnogram.hypno.to_numpy()).to_csv(table)


def main() -> None:
    warnings.simplefilter("ignore")
    recording, table, *channels = sys.argv[1:]
    stage(recording, table, channels)
    print("ready", flush=True)
    for line in sys.stdin:
        start = time.perf_counter()
        for _ in range(int(line)):
            stage(recording, table, channels)
        print(time.perf_counter() - start, flush=True)


if __name__ == "__main__":
    main()
