"""`scripts/run`, with a stand-in for cargo."""

import os
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs bash")

RUN = Path(__file__).parents[2] / "scripts" / "run"
FINISHED = "    Finished `release` profile [optimized] target(s) in 0.05s\n"


def run(folder, said, status=0):
    (folder / "said").write_text(said)
    artifact = f'{{"executable":null}}\n{{"executable":"{folder}/encircle","fresh":true}}'
    programs = {
        "cargo": f"cat '{folder}/said' >&2; echo '{artifact}'; exit {status}",
        "encircle": 'echo "$2"; cat; exit 3',
    }
    for name, body in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    environment = os.environ | {"PATH": f"{folder}:{os.environ['PATH']}"}
    command = [RUN, "-p", "x - 1"]
    return subprocess.run(command, input="fed", env=environment, capture_output=True, text=True)


def test_it_is_silent_when_nothing_needs_building(tmp_path):
    done = run(tmp_path, FINISHED)
    assert (done.returncode, done.stdout, done.stderr) == (3, "x - 1\nfed", "")


def test_it_says_what_it_builds(tmp_path):
    done = run(tmp_path, "   Compiling rug v1.30.0\n" + FINISHED)
    assert (done.returncode, done.stdout) == (3, "x - 1\nfed")
    notice, step = done.stderr.splitlines()
    assert notice.startswith("Building encircle") and step == "   Compiling rug v1.30.0"


def test_a_failed_build_runs_nothing(tmp_path):
    done = run(tmp_path, "error: could not compile\n", 101)
    assert (done.returncode, done.stdout) == (101, "") and "could not compile" in done.stderr
