#!/usr/bin/env python3
"""Tests the tests: spoils each step of a proof in turn, and lists what no test notices.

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
from typing import Any

PROJECT = Path(__file__).resolve().parent.parent
CORE = "src/trusted"

# Functions that only choose a precision, a point or a method. No proof rests on their results.
STEERING = {
    "algebra/exact.rs": "hull",
    "answer/algebraic/number.rs": "narrow",
    "answer/listing.rs": "wide_resolution",
    "ball/any.rs": "is_moderate",
    "ball/mag.rs": "from_log2",
    "certify/contour/sums.rs": "middle",
    "certify/factor/frame.rs": "amplification",
    "certify/real/patch.rs": "accuracy|cost",
    "evaluate/perturbed.rs": "is_tight",
    "evaluate/rings/mod.rs": "span|dilation",
    "evaluate/rings/model.rs": "noise",
}

# The lines on which a sum of plain doubles is a sum of bounds.
IN_DOUBLES = {
    "ball/double.rs": r"\brad\b|rounding|hi\.abs",
    "ball/hardware.rs": r"\brad\b",
    "ball/limbs/sum.rs": r"\bradius\b",
    "ball/scaled.rs": r"\brad\b",
    "ball/wide.rs": r"\brad\b",
    "certify/real/bisection.rs": "let rho",
    "certify/real/series.rs": r"(?:next|majorant) \+=",
    "certify/sweep.rs": r"\brad\b|radii|reach",
    "evaluate/horner.rs": r"\brad\b|\[i\] \* radius",
    "evaluate/taylor_doubles.rs": "",
}

# The files whose sums are exact, and those whose equalities are on counts and certificates.
EXACT = r"algebra/(?!matrix/pencil)|answer/algebraic/|number/|region/|source/program/"
COUNTING = r"algebra/|answer/|certify/|region/|source/"

# Conditions whose types do not show the outcome that claims more, and that outcome.
CONDITIONS = {
    "algebra/linear_factors.rs": [(r"\(carry \+ &p\[0\]\)\.is_zero\(\)", True)],
    "algebra/matrix/digits.rs": [(r"value\.cmp_abs\(modulus\)\.is_lt\(\)", True)],
    "algebra/matrix/lift.rs": [(r"x > half", False), (r"bits >= needed", True)],
    "answer/algebraic/approximate.rs": [(r"c > d", True)],
    "answer/arrays/double_discs.rs": [(r"disc\.rad \* GAP_RATIO < root\.gap", True)],
    "answer/arrays/roots.rs": [(r"disc\.rad < allowed", True)],
    "answer/disc.rs": [(r"\(&self\.centre\(\) - .* <= reach\.square\(\)", False)],
    "answer/goal.rs": [(r"root\.disc\.radius\.to_rational\(\) <= \*limit", True)],
    "answer/joining.rs": [(r"members\.is_sorted_by\(.*\)", True)],
    "ball/limbs/sum.rs": [
        (r"self\.rows \+ rows > MOST_ROWS", False),
        (r"!self\.columns\[0\]\.is_zero\(zero\)", False),
        (r"!is_exact", False),
        (r"lowest < base", False),
    ],
    "certify/contour/sums.rs": [(r"power < samples", True)],
    "certify/contour/winding.rs": [(r"low < high", True), (r"\(turn\.end - .* <= widest", True)],
    "certify/counted.rs": [
        (r"part\.parts\(\)\.0\.re > 0\.0", True),
        (r"range\[0\] < \*least", True),
        (r"\*most < range\[1\]", True),
    ],
    "certify/real/bisection.rs": [(r"rho <= 0\.5", True)],
    "certify/sweep.rs": [(r"apart > 2\.0 \* radii", True)],
    "evaluate/argument.rs": [(r"16\.0 \* ball\.rad >= .*\)", False)],
    "evaluate/grid/mod.rs": [(r"ball\.parts\(\)\.0\.re > 0\.0", True)],
    "evaluate/perturbed.rs": [(r"entry\.0 <= reach", True)],
    "evaluate/rings/transform.rs": [(r"power\.rad <= TWIDDLE_ERROR", True)],
}

ROUNDED = "add|sub|mul|div|sqrt|scale|to_f64|float|integer"
ERROR_CONSTANT = (
    r"\b(?:UNIT|TINY|UNDERFLOW|ROUNDING|ARC_REACH|CIRCUMRADIUS|(?:WEIGHT_)?FLOOR|[A-Z_]+_ERROR)\b"
)
SAFETY_FACTOR = (
    r"\b(?:INFLATE|DEFLATE|SHRINK|DOMINANCE|SHARE_OF_GAP|SLACK|1\.0+1|0\.99+)\b|\(1\.0 \+ 1e-\d+\)"
)

# A pattern, the kind of the mutant, and what replaces the match, or its group if it has one.
REPLACEMENTS = [
    (ERROR_CONSTANT + r"|f64::EPSILON", "term", "0.0"),
    (r"\.scale\((?:[^;\n]* \+ )?([12])\)", "term", "0"),
    (r"\b(2\.0) [*/] (?:radii|shrink)", "term", "1.0"),
    (r"\b([24]\.0)(?= \* ball\.rad\)|\)\.is_below)", "term", "1.0"),
    (r", (\*error|rad)\)[;)]", "term", "0.0"),
    # The bounds in `ball/limbs/` are vectors, of which `zero` is one.
    (r"\bself\.widen\(zero\..*\)(?=;)", "term", "()"),
    (r"\berrors\.load\(&self\.radii\)", "term", "errors.splat(0.0)"),
    (r"radix_power\((?:-\(LEADING as i64\)|self\.low - self\.top\(\))\)", "term", "0.0"),
    (r"\bstretch\.pow\(plan\.reach\(\)\)", "term", "Upper::ONE"),
    (r"\bbound_bits\(\) \+ (2)", "term", "0"),
    (r"\.exponent\(\)\.max\(0\) as u64 \+ (1)", "term", "0"),
    (SAFETY_FACTOR, "margin", "1.0"),
    (r"\bNARROW\b", "margin", "1"),
    (r"Self::above(?=\(.*exponent)", "rounding", "Self::below"),
    (r"Self::below(?=\(.*exponent)", "rounding", "Self::above"),
    (r"to_bits\(\) [+-] (1)\b", "rounding", "0"),
    (r"Round::AwayZero", "rounding", "Round::Zero"),
    (r"Round::Up", "rounding", "Round::Down"),
    (r"Round::Down", "rounding", "Round::Up"),
    (r"Round::Nearest", "rounding", "Round::Zero"),
    (r"exponent, (true)\)", "rounding", "false"),
    (r"exponent, (false)\)", "rounding", "true"),
    (r"\bassert_eq!\(.*\)(?=;)", "count", "()"),
]

# A pattern, what it becomes, and the kind and description of each mutant that this hides.
# The first of them has the number N. Of two patterns that match at one place, the first counts.
REVERSED, ZEROED = ("rounding", "reversed"), ("term", "zeroed")
RIGHT, LEFT = ("term", "without its right term"), ("term", "without its left term")
HALVED, DOUBLED = ("side", "halved"), ("side", "doubled")
PROVED, FLIPPED = ("guard", "taken as proved"), ("exact", "with the other sign")
LOWER_BOUND = r"(?:(?<=lower\(\)|least\(\))|(?<=least|inner)|(?<=gap))"
CALLS = [
    (rf"(?<!fn )\b(?:{ROUNDED})_(?:up|down)\b", r"\g<0>_at::<N>", [REVERSED]),
    (r"\.next_(?:up|down)\b", r"\g<0>_at::<N>", [REVERSED]),
    (r"\.hypot\b", r"\g<0>_at::<N>", [RIGHT, LEFT]),
    (
        r"\.(?:upper|lower)(?=\(\)\.(?:value|is_zero)\(\))",
        r"\g<0>_at::<N>",
        [("side", "exchanged")],
    ),
    (r"\.value\(\)", r"\g<0>.moved_at::<N>()", [HALVED, DOUBLED]),
    (r"\.up\(\)", r".halved_at::<N>()\g<0>", [HALVED]),
    (r"\.down\(\)", r".doubled_at::<N>()\g<0>", [DOUBLED]),
    (r"\.widen(?:ed)?\((?!&)", r"\g<0>Widening::<N> | ", [("term", "dropped")]),
    (r"(?<=, )rad(?= \})(?!.* =)", "rad: rad.zero_at::<N>()", [ZEROED]),
    (r"\.errors\b(?![.\[])|\b(?:other|small)\.most\b", r"\g<0>.zero_at::<N>()", [ZEROED]),
    (
        r"F::of_doubles\), driver\)\?",
        r"\g<0>.into_iter().map(|(group, errors)| (group, errors.zero_at::<N>()))",
        [("term", "with its errors zeroed")],
    ),
    (r"\bBall::radius\b", r"|ball| ball.radius().zero_at::<N>()", [ZEROED]),
    (
        r"(?:\.(?:rad|error|norm|remainder|(?:value_|slope_)?tail)\b(?!\()"
        r"|\b(?:printed|square)\.radius\b(?!\()|\.(?:radius|tail|deviation|error|most)\(\))"
        r"(?! [-+*]?= |[\w,. ]*\) = | \+ |\.log2|\.exponent)",
        r"\g<0>.zero_at::<N>()",
        [ZEROED],
    ),
    (r"\.excludes_zero\(\)", r"\g<0>.forced_at::<N>(true)", [PROVED]),
    (LOWER_BOUND + r"\.is_zero\(\)", r"\g<0>.forced_at::<N>(false)", [PROVED]),
    (r"\.is_below\b", r"\g<0>_at::<N>", [PROVED]),
    (r"\.is_divisible\b", r"\g<0>_at::<N>", [("count", "taken as true")]),
    (r"\.neg_assign\b", r"\g<0>_at::<N>", [FLIPPED]),
    # Every comparison gets a switch, which compiles only between bounds.
    (r"(?<=\s)[<>]=?(?= )", r"\g<0> Guard::<N> |", [PROVED]),
]

# Every sum and difference gets a switch, which compiles only between bounds. D allows doubles.
OPERAND = r"(?=\s)(?!\s+(?:\d+\b(?!\.)|['?]|use<|for<|[A-Z][a-z]\w*\b(?!::)))"
SUMS = [
    (rf"(?<=\s)\+{OPERAND}", "+ Summand::<N, D> +", [RIGHT, LEFT]),
    (rf"(?<=\s)-{OPERAND}", "- Summand::<N, D> -", [RIGHT]),
    (rf"(?<=\s)\+={OPERAND}", "+= Summand::<N, D> |", [RIGHT]),
]

# In the EXACT files the switch compiles only before a signed exact number.
FIELD = r"\b((?:self\.)?field|self(?=\.\w+\(.*self\.mul\())\."
EXACT_SUMS = [
    (rf"(?<=\s)[-+]=?{OPERAND}", r"\g<0> Sign::<N> *", [FLIPPED]),
    (r"(?<=[\s(])-(?=[a-z])", "Sign::<N> * -", [FLIPPED]),
    (FIELD + r"add\(", r"(if is_on::<N>() { Field::sub } else { Field::add })(\1, ", [FLIPPED]),
    (FIELD + r"sub\(", r"(if is_on::<N>() { Field::add } else { Field::sub })(\1, ", [FLIPPED]),
]

# What ends an operand of `==`, to its left and to its right.
BEFORE_OPERAND = r"(?:[(\[{};,=]|&&|\||=>|: |\b(?:if|while|return) )\Z"
AFTER_OPERAND = r"\s*(?:[)\]{};,]|&&|\|\||=>)"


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
        return "/".join(self.file.split("/")[:-1][:2]) or self.file


@dataclass
class Test:
    """A unit test, its processor time, and the mutants that would change a value in it."""

    name: str
    seconds: float
    reaches: set[int]


def code_only(source: str) -> str:
    """Blanks comments, strings, imports, constants and tests, and keeps every position."""
    ignored = (
        r'//[^\n]*|"(?:[^"\\]|\\.)*"|^ *(?:pub\S* )?(?:use|const [A-Z_]+:|static) [^;]*;'
        r"|^#\[cfg\(test\)\]\n(?:pub\S* )?mod \w+ \{.*|^    #\[cfg\(test\)\]\n    fn .*?^    \}"
    )
    return re.sub(ignored, lambda m: re.sub(".", " ", m[0]), source, flags=re.M | re.S)


def operands(code: str, start: int, end: int) -> tuple[int, int]:
    """Extends the span of a comparison's operator over both its operands."""
    depth = 0
    while depth or not re.search(BEFORE_OPERAND, code[max(start - 8, 0) : start]):
        start -= 1
        depth += (code[start] in ")]") - (code[start] in "([")
    while depth or not re.match(AFTER_OPERAND, code[end : end + 80]):
        depth += (code[end] in "([") - (code[end] in ")]")
        end += 1
    return end - len(code[start:end].lstrip()), end


def conditions(file: str, code: str) -> Iterator[tuple[int, int, bool, tuple[str, str]]]:
    """The span of each condition to force, its outcome, and its mutant's kind and description."""
    for pattern, outcome in CONDITIONS.get(file, []):
        match = re.search(pattern, code) or sys.exit(f"{file} has no condition {pattern}")
        yield *match.span(), outcome, ("guard", f"{match[0]} taken as {outcome}")
    if re.match(COUNTING, file):
        for match in re.finditer(r"(?<=\s)[=!]=(?=\s)", code):
            start, end = operands(code, *match.span())
            change = " ".join(code[start:end].split()) + " taken as equal"
            yield start, end, match[0] == "==", ("count", change)


def sites(file: str, code: str) -> Iterator[tuple[int, int, str, list[tuple[str, str]]]]:
    """Each span to rewrite, its new text, and the kinds and descriptions of its mutants."""
    taken: set[int] = set()
    for pattern, kind, other in REPLACEMENTS:
        for match in re.finditer(pattern, code):
            group = match.lastindex or 0
            taken.update(range(*match.span(group)))
            text = f"(if is_on::<N>() {{ {other} }} else {{ {match[group]} }})"
            yield *match.span(group), text, [(kind, f"{match[group]} -> {other}")]
    for pattern, template, changes in CALLS + (EXACT_SUMS if re.match(EXACT, file) else SUMS):
        for match in re.finditer(pattern, code):
            if match.start() not in taken:
                taken.update(range(*match.span()))
                named = [(kind, f"{match[0].strip('.(')} {change}") for kind, change in changes]
                yield *match.span(), match.expand(template), named
    for start, end, outcome, mutant in conditions(file, code):
        yield start, start, "(", []
        yield end, end, f").forced_at::<N>({str(outcome).lower()})", [mutant]


def instrument(file: str, source: str, mutants: list[Mutant], unfit: set[str]) -> str:
    """Returns `source` with its switches, but for the `unfit` ones, and appends their mutants."""
    code, pieces, done = code_only(source), [], 0
    lines = code.splitlines()
    functions = [(match.start(), match[1]) for match in re.finditer(r"\bfn (\w+)", code)]
    seen: Counter[str] = Counter()
    for start, end, text, changes in sorted(sites(file, code), key=lambda site: site[:2]):
        function = next((name for at, name in reversed(functions) if at < start), "")
        line, own = code.count("\n", 0, start), []
        for kind, change in changes:
            key = " | ".join([file, function, lines[line].strip(), change])
            seen[key] += 1
            named = change if seen[key] == 1 else f"{change} ({seen[key]})"
            own.append(Mutant(file, line + 1, function, kind, named, f"{key} | {seen[key]}"))
        if any(m.key in unfit for m in own) or re.fullmatch(STEERING.get(file, "-"), function):
            continue
        doubles = file in IN_DOUBLES and re.search(IN_DOUBLES[file], lines[line]) is not None
        text = text.replace("<N, D>", f"<{len(mutants)}, {str(doubles).lower()}>")
        pieces += [source[done:start], text.replace("<N>", f"<{len(mutants)}>")]
        done = end
        mutants += own
    text = "".join(pieces) + source[done:]
    # The macros of bounds.rs take the name of a rounding, which is now followed by its number.
    text = re.sub(r"\$(rounded|scale):ident", r"$($\1:tt)+", text)
    text = re.sub(r"\.\$(rounded|scale)\(", r".$($\1)+(", text)
    return text + "\nuse crate::trusted::ball::switches::*;\n"


def copy_project(copy: Path, unfit: set[str]) -> list[Mutant]:
    """Writes the crate with its switches into `copy`."""
    unwanted = shutil.ignore_patterns("target", ".*", "python", "fuzz")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(PROJECT, copy, ignore=unwanted, copy_function=shutil.copy)
    mutants: list[Mutant] = []
    for path in sorted((copy / CORE).rglob("*.rs")):
        file = path.relative_to(copy / CORE).as_posix()
        if "tests" not in file:
            path.write_text(instrument(file, path.read_text(), mutants, unfit))
    shutil.copy(PROJECT / "proofs/switches.rs", copy / CORE / "ball")
    balls, root = copy / CORE / "ball/mod.rs", copy / "src/lib.rs"
    balls.write_text(balls.read_text() + "pub(crate) mod switches;\n")
    root.write_text("#![allow(unused)]\n" + root.read_text())
    # With the project's own version, cargo would take the build of either for that of the other.
    manifest = copy / "Cargo.toml"
    manifest.write_text(re.sub(r'(?m)^version = ".*(?=")', r"\g<0>-mutated", manifest.read_text()))
    return mutants


def cargo(copy: Path, *arguments: str) -> list[dict[str, Any]]:
    """Runs cargo on the copy, with the project's compiled dependencies. Returns its messages."""
    target = os.environ.get("CARGO_TARGET_DIR", PROJECT / "target")
    command = ["cargo", *arguments, f"--target-dir={target}", "--message-format=json"]
    done = subprocess.run(command, cwd=copy, stdout=subprocess.PIPE, text=True, check=False)
    return [json.loads(line) for line in done.stdout.splitlines()]


def errors(messages: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The compiler's errors among cargo's messages."""
    diagnostics = (message["message"] for message in messages if "message" in message)
    return [diagnostic for diagnostic in diagnostics if diagnostic["level"] == "error"]


def blamed(error: dict[str, Any]) -> list[str]:
    """The numbers of the switches that an error names, or that it finds on a type with no bound."""
    said = str([error["message"], [span["label"] for span in error["spans"]]])
    if said.startswith("['no method named `moved_at`"):
        line = next(span["text"][0] for span in error["spans"] if span["is_primary"])
        return re.findall(r"^moved_at::<(\d+)", line["text"][line["highlight_start"] - 1 :])
    return re.findall(r"(?:Summand|Pending|Guard|Guarded|Sign)<(\d+)", said)


def fit(copy: Path, unfit: set[str]) -> list[Mutant]:
    """Writes a copy that compiles. Switches that the compiler refuses are added to `unfit`."""
    while True:
        mutants = copy_project(copy, unfit)
        found = errors(cargo(copy, "check", "--lib", "--profile=test"))
        if not found:
            return mutants
        numbers = [number for error in found for number in blamed(error)]
        refused = {mutants[int(n)].key for n in numbers}
        if not refused:
            print(*(error["rendered"] for error in found), file=sys.stderr)
            sys.exit("the copy with switches does not compile: a pattern needs adjusting")
        unfit |= refused


def build(copy: Path) -> str:
    """Builds the unit tests. Returns their path."""
    messages = cargo(copy, "test", "--lib", "--no-run")
    paths = [message["executable"] for message in messages if message.get("executable")]
    if not paths:
        sys.exit("".join(error["rendered"] for error in errors(messages)) or "the build failed")
    return str(shutil.copy(paths[0], copy / "unit-tests"))


def run(binary: str, test: str, mutant: int | None, limit: float) -> tuple[bool, float, str]:
    """Whether a test passes in `limit` seconds of processor time, its time, and its output."""
    environment = {name: value for name, value in os.environ.items() if name != "ENCIRCLE_MUTANT"}
    environment["RUST_BACKTRACE"] = "0"
    if mutant is not None:
        environment["ENCIRCLE_MUTANT"] = str(mutant)
    limited = f'ulimit -c 0; ulimit -d 4000000; ulimit -t {int(limit)}; exec "$0" --exact "$1"'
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
    home = ["trusted", *re.split(r"[/.]", mutant.file)[:2]]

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
            place = f"{CORE}/{mutant.file}:{mutant.line} {mutant.function}"
            print(f"{place}: {mutant.change} [{mutant.kind}, {len(mutant.passed)} tests]")
    kinds = ["term", "side", "margin", "rounding", "guard", "count", "exact"]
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
    parser.add_argument("--budget", type=float, default=3, help="seconds of tests a mutant")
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
        others = folder / "unfit.json"
        unfit = set(json.loads(others.read_text()) if others.exists() else [])
        try:
            mutants = fit(copy, unfit)
        finally:
            others.write_text(json.dumps(sorted(unfit)))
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
