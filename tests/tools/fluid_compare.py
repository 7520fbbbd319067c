"""fluid_compare.py FRACTONE FONT SONG...: how FluidSynth plays what fractone plays and exports."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile

RATE = 22050
SECONDS = 60
WINDOW = RATE // 2
FLOOR_DB = 30  # below the song's median

# Three chords and then single notes, of an ocarina, whose sample is steady.
CHORDS = [[60, 64, 71], [57, 62, 66, 73], [59, 65, 70, 76], [61], [68], [75]]
SCALES = {"19 equal": [1200 * n / 19 for n in range(1, 20)],
          "harmonics": [1200 * np.log2(n / 12) for n in range(13, 25)],
          "Bohlen-Pierce": [1200 * np.log2(3) * n / 13 for n in range(1, 14)]}


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True, capture_output=True)


def fluid(font: str, song: Path) -> np.ndarray:
    out = song.with_suffix(".wav")
    run("fluidsynth", "-ni", "-R0", "-C0", "-r", RATE, "-O", "float", "-o",
        "synth.dynamic-sample-loading=1", "-F", out, font, song)
    return soundfile.read(out)[0]


def levels(samples: np.ndarray) -> np.ndarray:
    """dB of each side in each window, about the song's median."""
    count = min(len(samples) // WINDOW, SECONDS * RATE // WINDOW)
    power = (samples[:count * WINDOW].reshape(count, WINDOW, 2) ** 2).mean(axis=1)
    db = 10 * np.log10(power + 1e-20)
    return np.maximum(db - np.median(db), -FLOOR_DB)


def compare_levels(fractone: str, font: str, songs: list[str], folder: Path) -> None:
    rows: dict[str, list[tuple[float, float, float]]] = {"gm": [], "piano": []}
    for song in songs:
        run(fractone, "render", song, "--seconds", SECONDS, "-o", folder / "cut.mid")
        theirs = levels(fluid(font, folder / "cut.mid"))
        for instrument, row in rows.items():
            run(fractone, "render", "gasket", song, "--seconds", SECONDS, "--rate", RATE, "--format", "float",
                "--set", "output.level=-20", "--set", f"keys.instrument={instrument}", "-o", folder / "ours.wav")
            ours = levels(soundfile.read(folder / "ours.wav")[0])[:len(theirs)]
            other = theirs[:len(ours)]
            row.append((np.corrcoef(ours.mean(axis=1), other.mean(axis=1))[0, 1],
                        np.std((ours - other).mean(axis=1)), np.abs(np.diff(ours - other)).mean()))
    for instrument, row in rows.items():
        correlation, apart, balance = np.array(row).T
        print(f"{instrument:6} {len(row)} songs: correlation {np.median(correlation):.2f} (least {correlation.min():.2f}), "
              f"levels {np.median(apart):.1f} dB apart (most {apart.max():.1f}), balance {np.median(balance):.1f} dB")


def pitch_near(samples: np.ndarray, pitch: float) -> float:
    spectrum = np.abs(np.fft.rfft(samples * np.hanning(len(samples)), 1 << 20)) ** 2
    pitches = 69 + 12 * np.log2(np.fft.rfftfreq(1 << 20, 1 / RATE)[1:] / 440)
    near = np.abs(pitches - pitch) < 0.4
    return float(np.average(pitches[near], weights=spectrum[1:][near] ** 2))


def heard_pitches(fractone: str, font: str, folder: Path, settings: str, keys: list[list[int]],
                  pitches: list[list[float]]) -> np.ndarray:
    notes = "".join(f"note = {6 * i} 5 {key} 80\n" for i, chord in enumerate(keys) for key in chord)
    mutes = "".join(f"[{track}]\nmute = on\n" for track in ("lead", "counter", "chords"))
    (folder / "a.frac").write_text(f"{settings}{mutes}[keys]\nprogram = 79\n{notes}")
    run(fractone, "render", folder / "a.frac", "-o", folder / "a.mid")
    sound = fluid(font, folder / "a.mid").mean(axis=1)
    return np.array([pitch_near(sound[int((3 * i + 0.5) * RATE):int((3 * i + 2.4) * RATE)], pitch)
                     for i, chord in enumerate(pitches) for pitch in chord])


def compare_tunings(fractone: str, font: str, folder: Path) -> None:
    """The font's samples are not quite in tune, so each note is set against the same key untuned."""
    for method in ("mts", "bend"):
        errors = []
        for cents in SCALES.values():
            (folder / "a.scl").write_text("\n".join(["", str(len(cents))] + [f"{value:.5f}" for value in cents]))
            wanted = [[60 + ((key - 60) // len(cents) * cents[-1] + ([0] + cents)[(key - 60) % len(cents)]) / 100
                       for key in chord] for chord in CHORDS]
            sent = CHORDS if method == "mts" else [[int(pitch + 0.5) for pitch in chord] for chord in wanted]
            plain = heard_pitches(fractone, font, folder, "", sent, sent) - np.concatenate(sent)
            heard = heard_pitches(fractone, font, folder, f"[tuning]\nscl = a.scl\nmidi = {method}\n", CHORDS, wanted)
            errors += list(100 * np.abs(heard - plain - np.concatenate(wanted)))
        print(f"{method:6} {len(errors)} notes: {np.median(errors):.2f} cents off (most {max(errors):.2f})")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        compare_tunings(sys.argv[1], sys.argv[2], Path(scratch))
        compare_levels(sys.argv[1], sys.argv[2], sys.argv[3:], Path(scratch))
