#!/usr/bin/env python3
"""Tests the tests: spoils each error bound in turn, and lists the changes that no test notices.

Every change is compiled into one copy of the crate, behind a switch. See mutation.md.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
MUTATED = ["ball", "certify", "poly/fixed_point.rs", "poly/splitting.rs", "poly/rings"]

# Functions that only choose a precision, a point or a method. No proof rests on their results.
STEERING = {
    "certify/contour/effort.rs": ".*",
    "certify/contour/sums.rs": "middle|samples_for",
    "certify/corrections.rs": "new|by_powering|slopes",
    "certify/cover.rs": "median_exponent",
    "certify/dense.rs": "by_models|by_horner",
    "certify/factor/frame.rs": "amplification",
    "certify/factor/splitting.rs": "allowed_residual",
    "certify/real/series.rs": "is_drowned|lone_root",
    "poly/rings/model.rs": "noise",
}

ROUNDED = "add|sub|mul|div|pow|sqrt|hypot|scale|to_f64|float|integer|rational"
ERROR_CONSTANT = r"\b(?:UNIT|TINY|UNDERFLOW|ROUNDING|ARC_REACH|WEIGHT_FLOOR|[A-Z_]+_ERROR)\b"
SAFETY_FACTOR = r"\b(?:INFLATE|DEFLATE|SHRINK|1\.0+1|0\.99+)\b|\(1\.0 \+ 1e-\d+\)"

# A pattern, the kind of the mutant, and what replaces the match.
REPLACEMENTS = [
    (ERROR_CONSTANT + r"|f64::EPSILON", "term", "0.0"),
    (SAFETY_FACTOR, "margin", "1.0"),
    (r"Self::above\b", "rounding", "Self::below"),
    (r"Self::below\b", "rounding", "Self::above"),
    (r"(?<=to_bits\(\) [+-] )1\b", "rounding", "0"),
    (r"Round::AwayZero", "rounding", "Round::Zero"),
    (r"Round::Zero", "rounding", "Round::AwayZero"),
    (r"(?<=exponent, )true(?=\))", "rounding", "false"),
    (r"(?<=exponent, )false(?=\))", "rounding", "true"),
]

# A pattern, what it becomes, and the kind and description of each mutant that this hides.
# The first of them has the number N.
REVERSED = ("rounding", "reversed")
CALLS = [
    (r"(?<=\.)scale_up(?=\([12]\))", "double_at::<N>", [("term", "dropped")]),
    (
        r"(?<=[.:])(?:add|hypot)_(?:up|down)\b",
        r"\g<0>_at::<N>",
        [REVERSED, ("term", "without its right term"), ("term", "without its left term")],
    ),
    (r"(?<=[.:])sub_down\b", r"\g<0>_at::<N>", [REVERSED, ("term", "without its right term")]),
    (rf"(?<=[.:])(?:{ROUNDED})_(?:up|down)\b", r"\g<0>_at::<N>", [REVERSED]),
    (
        r"(?<=\.)(?:upper|lower)(?=\(\)(?!\.log2|\.exponent))",
        r"\g<0>_at::<N>",
        [("side", "exchanged")],
    ),
    (r"\bBall::(upper|lower)\b", r"Bounds::\1_at::<N>", [("side", "exchanged")]),
    (r"\.next_up\(\)", r".step_at::<N>()", [REVERSED]),
    (
        r"\.(?:rad\b|error\b(?!\()|radius\(\)|tail\(\))"
        r"(?! [-+*]?= |\.log2|\.exponent|\.add_up)",
        r"\g<0>.zero_at::<N>()",
        [("term", "zeroed")],
    ),
]


@dataclass
class Mutant:
    """One change, and what is known of the tests' response to it."""

    file: str
    line: int
    function: str
    kind: str
    change: str
    # Stays the same when other lines of the file change.
    key: str
    caught_by: str | None = None
    passed: list[str] = field(default_factory=list)

    @property
    def module(self) -> str:
        parts = self.file.removesuffix(".rs").split("/")
        return parts[0] if parts[0] != "poly" and len(parts) == 2 else "/".join(parts[:2])


@dataclass
class Test:
    """A unit test, its processor time, and the mutants that would change a value in it."""

    name: str
    seconds: float
    reaches: set[int]


def code_only(source: str) -> str:
    """Blanks comments, imports, constants and tests, and keeps every position."""
    ignored = (
        r"//[^\n]*|^ *(?:pub\S* )?(?:use|const [A-Z_]+:|static) [^;]*;"
        r"|^#\[cfg\(test\)\]\nmod \w+ \{.*"
    )
    return re.sub(ignored, lambda m: re.sub(".", " ", m[0]), source, flags=re.M | re.S)


def closing(code: str, start: int) -> int:
    """The position of the parenthesis that closes the one before `start`."""
    depth = 1
    for position in range(start, len(code)):
        depth += {"(": 1, ")": -1}.get(code[position], 0)
        if depth == 0:
            return position
    raise ValueError("unbalanced parentheses")


def sites(code: str) -> Iterator[tuple[int, int, str, list[tuple[str, str]]]]:
    """Each span to rewrite, its new text, and the kinds and descriptions of its mutants."""
    for pattern, kind, other in REPLACEMENTS:
        for match in re.finditer(pattern, code):
            text = f"(if is_on::<N>() {{ {other} }} else {{ {match[0]} }})"
            yield *match.span(), text, [(kind, f"{match[0]} -> {other}")]
    taken = set()
    for pattern, template, changes in CALLS:
        for match in re.finditer(pattern, code):
            if match.start() not in taken:
                taken.add(match.start())
                named = [(kind, f"{match[0]} {change}") for kind, change in changes]
                yield *match.span(), match.expand(template), named
    for match in re.finditer(r"\.widen(?:ed)?\(", code):
        end = match.end() + len(code[match.end() : closing(code, match.end())].rstrip(", \n"))
        yield end, end, ".zero_at::<N>()", [("term", "widen dropped")]


def instrument(file: str, source: str, mutants: list[Mutant]) -> str:
    """Returns `source` with its switches, and appends their mutants."""
    code, pieces, done = code_only(source), [], 0
    functions = [(match.start(), match[1]) for match in re.finditer(r"\bfn (\w+)", code)]
    seen: Counter[str] = Counter()
    for start, end, text, changes in sorted(sites(code), key=lambda site: site[:2]):
        function = next((name for at, name in reversed(functions) if at < start), "")
        if re.fullmatch(STEERING.get(file, "-"), function):
            continue
        pieces += [source[done:start], text.replace("<N>", f"<{len(mutants)}>")]
        done, line = end, code.count("\n", 0, start)
        for kind, change in changes:
            key = " | ".join([file, function, code.splitlines()[line].strip(), change])
            seen[key] += 1
            mutants.append(Mutant(file, line + 1, function, kind, change, f"{key} | {seen[key]}"))
    return "".join(pieces) + source[done:] + "\nuse crate::switches::*;\n"


def copy_project(copy: Path) -> list[Mutant]:
    """Writes the crate with all its switches into `copy`."""
    unwanted = shutil.ignore_patterns("target", ".*", "python", "fuzz")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(PROJECT, copy, ignore=unwanted, copy_function=shutil.copy)
    source = copy / "src"
    mutants: list[Mutant] = []
    for path in sorted(source.rglob("*.rs")):
        file = path.relative_to(source).as_posix()
        if file.startswith(tuple(MUTATED)) and "tests" not in file:
            path.write_text(instrument(file, path.read_text(), mutants))
    shutil.copy(PROJECT / "proofs/switches.rs", source)
    root = source / "lib.rs"
    root.write_text("#![allow(unused)]\n" + root.read_text() + "mod switches;\n")
    return mutants


def build(copy: Path) -> str:
    """Builds the unit tests, sharing the project's compiled dependencies. Returns their path."""
    target = os.environ.get("CARGO_TARGET_DIR", PROJECT / "target")
    command = ["cargo", "test", "--lib", "--no-run", f"--target-dir={target}"]
    command.append("--message-format=json-render-diagnostics")
    built = subprocess.run(command, cwd=copy, stdout=subprocess.PIPE, text=True, check=False)
    if built.returncode != 0:
        sys.exit("the copy with switches does not compile: a pattern needs adjusting")
    paths = (json.loads(line).get("executable") for line in built.stdout.splitlines())
    return str(shutil.copy(next(path for path in paths if path), copy / "unit-tests"))


def run(binary: str, test: str, mutant: int | None, limit: float) -> tuple[bool, float, str]:
    """Whether a test passes in `limit` seconds of processor time, its time, and its output."""
    environment = {name: value for name, value in os.environ.items() if name != "ENCIRCLE_MUTANT"}
    if mutant is not None:
        environment["ENCIRCLE_MUTANT"] = str(mutant)
    limited = f'ulimit -c 0; ulimit -t {int(limit)}; exec "$0" --exact "$1"'
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        command = ["sh", "-c", limited, binary, test]
        process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
        output.seek(0)
        return status == 0, usage.ru_utime + usage.ru_stime, output.read()


def survey(binary: str, pattern: str, pool: ThreadPoolExecutor) -> list[Test]:
    """Runs each test once with every switch off. A test that fails then is left out."""

    def measure(name: str) -> Test | None:
        passed, seconds, output = run(binary, name, None, 60)
        if not passed:
            print(f"{name} fails with no mutant:", re.sub(r"\nmutant \d+\n", "", output))
            return None
        return Test(name, seconds, {int(n) for n in re.findall(r"^mutant (\d+)$", output, re.M)})

    listing = subprocess.check_output([binary, "--list"], text=True)
    names = [
        name for name in re.findall(r"^(\S+): test$", listing, re.M) if re.search(pattern, name)
    ]
    return [test for test in pool.map(measure, names) if test]


def hunt(binary: str, number: int, mutant: Mutant, tests: list[Test], budget: float) -> None:
    """Runs the tests that a mutant reaches, the nearest and then the fastest first."""
    home = re.split(r"[/.]", mutant.file)[:2]

    def order(test: Test) -> tuple[int, float]:
        shared = sum(a == b for a, b in zip(home, test.name.split("::"), strict=False))
        return -shared, test.seconds

    for test in sorted((test for test in tests if number in test.reaches), key=order):
        if mutant.caught_by or test.name in mutant.passed or test.seconds > budget:
            continue
        budget -= test.seconds
        if run(binary, test.name, number, 4 * test.seconds + 2)[0]:
            mutant.passed.append(test.name)
        else:
            mutant.caught_by = test.name


def report(mutants: list[Mutant]) -> None:
    """Prints the survivors, and a table of caught/all by module and kind."""
    for mutant in mutants:
        if not mutant.caught_by:
            place = f"src/{mutant.file}:{mutant.line} {mutant.function}"
            print(f"{place}: {mutant.change} [{mutant.kind}, {len(mutant.passed)} tests]")
    kinds = ["term", "side", "margin", "rounding"]
    print("\n| module | mutants | caught | missed |", " | ".join(kinds), "|")
    print("|---" * (4 + len(kinds)) + "|")
    for module in [*sorted({mutant.module for mutant in mutants}), "all"]:
        own = [mutant for mutant in mutants if module in (mutant.module, "all")]
        total = Counter(mutant.kind for mutant in own)
        caught = Counter(mutant.kind for mutant in own if mutant.caught_by)
        cells = [module, len(own), caught.total(), len(own) - caught.total()]
        print("|", *(f"{cell} |" for cell in cells + [f"{caught[k]}/{total[k]}" for k in kinds]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", default="", help="try only the files that match this pattern")
    parser.add_argument("--tests", default="", help="run only the tests that match this pattern")
    parser.add_argument("--budget", type=float, default=1.5, help="seconds of tests a mutant")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="tests to run at once")
    parser.add_argument(
        "--keep",
        type=Path,
        help="keep the verdicts in this folder, so that the next run tries only the survivors, "
        "and only on tests that they have not passed",
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        folder = (options.keep or Path(scratch)).resolve()
        copy, journal = folder / "mutated-crate", folder / "verdicts.json"
        mutants = copy_project(copy)
        known = json.loads(journal.read_text()) if journal.exists() else {}
        for mutant in mutants:
            mutant.caught_by, mutant.passed = known.get(mutant.key, (None, []))
        binary = build(copy)
        tests = survey(binary, options.tests, pool)
        seconds = sum(test.seconds for test in tests)
        print(f"{len(mutants)} mutants; {len(tests)} tests, {seconds:.0f} s", file=sys.stderr)
        chosen = {n: m for n, m in enumerate(mutants) if re.search(options.files, m.file)}
        try:
            list(pool.map(lambda n: hunt(binary, n, chosen[n], tests, options.budget), chosen))
        finally:
            journal.write_text(json.dumps({m.key: (m.caught_by, m.passed) for m in mutants}))
        report(list(chosen.values()))


if __name__ == "__main__":
    main()
