"""Run benchmarks on Linux, and print their figures as the rows of a Markdown table."""

import argparse
import importlib

USUAL = ("tracing", "pages", "browser", "hall", "refusals", "endurance")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names", nargs="*", help=f"{', '.join(USUAL)} or sage; default: all but sage"
    )
    names = parser.parse_args().names or USUAL
    if unknown := set(names) - {*USUAL, "sage"}:
        parser.error(f"there is no benchmark {', '.join(unknown)}")
    print("| What | At most | Measured | |\n|---|---|---|---|")
    misses = 0
    for name in names:
        for figure in importlib.import_module(f"benchmarks.{name}").measure():
            print(figure, flush=True)
            misses += figure.is_missed
    return 1 if misses else 0


raise SystemExit(main())
