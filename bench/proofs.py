#!/usr/bin/env python3
"""What a proved answer costs: `synth --verify --counterstrategy` against `synth --realizability`, on the corpus.

A verdict that differs from the table, or a witness that fails its check, fails the run.
"""

import argparse
import sys
from pathlib import Path

from harness import PARITAS, corpus, geometric_mean, print_header, print_row, read_table, run
from ltl_synthesis import VERDICTS, verdict_of

FOLDERS = ("tlsf-hard", "tlsf", "ehoa", "safety")
# Below this, start-up hides the ratio.
LEAST_TIMED_SECONDS = 0.1
INTERNAL_FAULT = 4


def measure(folder: Path, seconds: float) -> int:
    """Prints a table of what is slow or unproved, and returns the number of wrong answers."""
    rows = [row for row in read_table(folder / "expected.tsv") if row.get("falls_short_in", "proof") == "proof"]
    print_header(f"{folder.name}: what takes 2 s or more", "specification", "verdict", "bare", "proved")
    decided = proved = wrong = 0
    ratios = []
    for row in rows:
        synth = [PARITAS, "synth", str(folder / row["file"]), "--threads", "2"]
        bare = run([*synth, "--realizability"], seconds)
        verdict = verdict_of(bare)
        if verdict is None:
            continue
        full = run([*synth, "--verify", "--counterstrategy"], seconds)
        is_proved = verdict_of(full) == verdict
        is_wrong = full.status == INTERNAL_FAULT or len({verdict, verdict_of(full), row["verdict"]} & set(VERDICTS)) > 1
        decided, proved, wrong = decided + 1, proved + is_proved, wrong + is_wrong
        if is_proved and bare.seconds >= LEAST_TIMED_SECONDS:
            ratios.append(full.seconds / bare.seconds)
        if is_wrong or full.seconds >= 2:
            print_row(row["file"], "WRONG" if is_wrong else verdict, f"{bare.seconds:.2f}",
                      f"{full.seconds:.2f}" if is_proved else "-")
    print(f"\n{len(rows)} specifications: {decided} decided, {proved} proved, {wrong} wrong. "
          f"Where a verdict takes {LEAST_TIMED_SECONDS} s or more, its proof takes {geometric_mean(ratios):.1f} times "
          f"as long ({len(ratios)} cases).")
    return wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10, help="the limit for each process")
    parser.add_argument("folders", nargs="*", default=FOLDERS, help="folders of the corpus")
    options = parser.parse_args()
    folders = [folder for folder in map(corpus, options.folders) if folder is not None]
    return 1 if sum(measure(folder, options.seconds) for folder in folders) else 0


if __name__ == "__main__":
    sys.exit(main())
