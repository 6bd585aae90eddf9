#!/usr/bin/env python3
"""Checks that the compiler refuses each example of seal.rs, for the stated reason."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent

# The compiler looks at the privacy of a struct literal only once all types are right.
ROUNDS = [["answers", "batches", "certificates", "rounding"], ["literals"]]

Error = tuple[int, str]


def only(source: str, modules: list[str]) -> str:
    """Blanks the other modules, and keeps the numbers of the lines."""

    def kept(module: re.Match[str]) -> str:
        return module[0] if module[1] in modules else "\n" * module[0].count("\n")

    return re.sub(r"^mod (\w+) \{.*?^\}", kept, source, flags=re.M | re.S)


def expected(source: str) -> set[Error]:
    marks = enumerate((re.search(r"//~ (E\d+)$", line) for line in source.splitlines()), 1)
    return {(number, mark[1]) for number, mark in marks if mark}


def errors(crate: Path) -> set[Error]:
    """The line and the code of each error. One in another file has the line 0."""
    target = os.environ.get("CARGO_TARGET_DIR", PROJECT / "target")
    command = ["cargo", "check", "--lib", "--message-format=json", f"--target-dir={target}"]
    output = subprocess.run(command, cwd=crate, capture_output=True, text=True, check=False).stdout
    messages = (json.loads(line).get("message") for line in output.splitlines())
    return {
        (span["line_start"] if span["file_name"] == "src/seal.rs" else 0, message["code"]["code"])
        for message in messages
        if message and message["level"] == "error" and message["code"]
        for span in message["spans"]
        if span["is_primary"]
    }


def main() -> None:
    source = (PROJECT / "proofs/seal.rs").read_text()
    refused = 0
    with tempfile.TemporaryDirectory() as scratch:
        crate = Path(scratch) / "crate"
        shutil.copytree(PROJECT, crate, ignore=shutil.ignore_patterns("target", ".*", "python"))
        with (crate / "src/lib.rs").open("a") as root:
            root.write("#[allow(unused)]\nmod seal;\n")
        for modules in ROUNDS:
            examples = only(source, modules)
            (crate / "src/seal.rs").write_text(examples)
            wanted, found = expected(examples), errors(crate)
            if wanted != found:
                sys.exit(f"missing: {sorted(wanted - found)}; unexpected: {sorted(found - wanted)}")
            refused += len(wanted)
    if refused != len(expected(source)):
        sys.exit("a module of seal.rs is in no round")
    print(f"The compiler refuses all {refused} examples.")


if __name__ == "__main__":
    main()
