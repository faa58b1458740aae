#!/usr/bin/env python3
"""Fuzzes each job in turn, one process at a time, and prints what each did."""

import argparse
import os
import re
import resource
import subprocess
import sys
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
TARGETS = sorted(path.stem for path in HERE.glob("fuzz_targets/*.rs"))
DIALECTS = sorted(
    re.search(r'name: "([\w-]+)"', path.read_text(encoding="utf-8"))[1]
    for path in HERE.glob("../../spec/import/src/dialects/*.rs")
    if path.name != "mod.rs"
)
JOBS = TARGETS + [f"init-{dialect}" for dialect in DIALECTS]
FLAGS = ["-timeout=10", "-rss_limit_mb=512", "-entropic=0", "-print_final_stats=1"]


def build():
    command = ["cargo", "fuzz", "build", "--fuzz-dir", ".", "--sanitizer", "none", "--debug-assertions"]
    # Tracing comparisons takes more than half of the time, and the dictionaries already have the words.
    command.append("--no-trace-compares")
    subprocess.run(command, env={**os.environ, "RUSTC_BOOTSTRAP": "1"}, check=True)


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def fuzz(job, seconds, max_len):
    """Prints the job's row, and says whether it found no fault."""
    target, _, dialect = job.partition("-")
    for folder in "corpus", "artifacts":
        Path(folder, job).mkdir(parents=True, exist_ok=True)
    command = [next(Path("target").glob(f"*/release/{target}")), *FLAGS, f"-max_total_time={seconds}"]
    command.append(f"-max_len={max_len}")
    command += [f"-artifact_prefix=artifacts/{job}/", f"corpus/{job}", f"seeds/{target}"]
    if job == "init":
        command += Path("corpus").glob("init-*")
    if (dictionary := Path("dictionaries", target)).read_text():
        command.append(f"-dict={dictionary}")
    pin = {"REGLOOM_FUZZ_DIALECT": dialect} if dialect else {}

    before = cpu_seconds()
    environment = {**os.environ, **pin, "RUST_BACKTRACE": "0"}
    ran = subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace")
    executions = sum(map(int, re.findall(r"number_of_executed_units: (\d+)", ran.stderr)))
    tables = Counter()
    for name, count in map(str.split, ran.stdout.splitlines()):
        tables[name] += int(count)
    reached = tables[dialect] if dialect else tables.total() - tables["refused"] or ""
    print(f"{job:26}{cpu_seconds() - before:8.0f}{executions:12}{reached:>14}", flush=True)
    if ran.returncode != 0:
        report = [line for line in ran.stderr.splitlines()[-80:] if not re.match(r"#\d|\"|\tNEW", line)]
        print(*report, sep="\n", flush=True)
    return ran.returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"The jobs: {', '.join(JOBS)}.")
    parser.add_argument("seconds", type=int, help="how long each job runs")
    parser.add_argument("jobs", nargs="*", default=JOBS, metavar="job", help="a target, or init-DIALECT; all by default")
    parser.add_argument("--max-len", type=int, default=4096, help="bytes in an input; shorter ones run faster")
    parser.add_argument("--no-build", action="store_true", help="run the fuzzers as they were last built")
    arguments = parser.parse_args()
    if unknown := set(arguments.jobs) - set(JOBS):
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    os.chdir(HERE)
    if not arguments.no_build:
        build()
    print(f"{'job':26}{'CPU s':>8}{'executions':>12}{'gave a table':>14}", flush=True)
    passed = [fuzz(job, arguments.seconds, arguments.max_len) for job in arguments.jobs]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
