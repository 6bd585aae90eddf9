"""Has Coq check certificates of every kind of answer, and refuse false ones and forged ones.

Usage: certificates.py ENCIRCLE
"""

import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from os import cpu_count
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
REALNESS = {True: "Real", False: "NotReal", None: "Undecided"}

# Each question, and pieces of its certificate which show that it reaches the case it is here for.
QUESTIONS: list[tuple[list[str], list[str]]] = [
    (["7/3"], ["list disc :=\n  []."]),
    (
        ["x^3 (x - 0.1)^2 (x - 1/3) (x^2 + 1)^3 (x^2 - 2)^2 (x^2 + x + 1)", "--digits", "40"],
        ["Disc 0 0 0 3 Multiple", "Disc 0.1 0 0 2 Multiple", "Disc 0 1 0 3 Multiple NotReal"],
    ),
    (
        ["(x - 1e480) (x^2 + 1e-700) (x^3 - 2e900) (3x - 1e-480)", "--digits", "0"],
        ["e480", "e-350"],
    ),
    (
        ["(x^2 - 2)^2 (x^2 + 3) (x - i/3) (x - 1 - 1e-60i) (x^3 + i*x + 1) (x - 5)"],
        ["2 Multiple Real", "NotReal", "Undecided"],
    ),
    (
        ["x (x - 1e-9) (x - 1)^2 ((x - 1)^2 + 2e-80) (x^2 - 2)", "--cluster-radius", "1e-3"],
        [" 2 Cluster", " 4 Cluster"],
    ),
    # A program that is solved unexpanded, and stated without its denominator.
    (["p = 1; q = x; repeat 8 { p = p*(1 + q); q = q^2 }; p*(x^2 - 2/3)"], ["[(-2, 0);"]),
]

# The answer that is tampered with. Its real disc at 1.414... comes last.
HONEST = "(x^2 - 2) (x - 1)^2 (x^2 + x + 1)"
LAST_DISC = r";\n +Disc 1\.414\d+ 0 \S+ 1 Simple Real"
LAST_WITNESS = r";\n +\[Near [^\]]*\](?=\]\.)"
PROOF = r"Proof\..*Qed\."

FALSE = 'has type "true = true"'
SCREENED = "no part of a certificate"
OTHER = "does not prove `encloses polynomial discs`"

# What is done, as patterns and their replacements, and the reason that must be given.
FORGERIES: dict[str, tuple[dict[str, str], str]] = {
    "a moved centre": ({r"Disc 1\.41421356237309": "Disc 1.41421356237308"}, FALSE),
    "a shrunk radius": ({r"(Disc 1\.414\d+ 0) \S+": r"\1 1e-30"}, FALSE),
    "a wrong count": ({" 2 Multiple": " 3 Multiple"}, FALSE),
    "a dropped disc": ({LAST_DISC: ""}, FALSE),
    "a disc dropped with its witness": ({LAST_DISC: "", LAST_WITNESS: ""}, FALSE),
    "a false Real": ({"Simple NotReal": "Simple Real"}, FALSE),
    "a false NotReal": ({"Simple Real": "Simple NotReal"}, FALSE),
    "discs that meet": ({"Disc 1 0 0 ": "Disc 1 0 0.5 "}, FALSE),
    "another polynomial": ({r"\[\(-2, 0\)": "[(-3, 0)"}, FALSE),
    "a disc moved with its witness": (
        {"Disc 1 0 0 ": "Disc 3 0 0 ", r"(At \d) 1 ": r"\1 3 "},
        FALSE,
    ),
    "an admitted proof": ({PROOF: "Admitted."}, SCREENED),
    "an axiom": ({"Theorem": "Axiom", PROOF: ""}, SCREENED),
    "a kernel check turned off": ({"Theorem": "Unset Guard Checking. Theorem"}, SCREENED),
    "a command between comments": ({"Theorem": "(* *) Axiom a : False. (* *)\nTheorem"}, SCREENED),
    "another meaning of encloses": (
        {
            "Theorem": "Definition encloses (polynomial : list (number * number)) "
            "(discs : list disc) := true = true.\nTheorem",
            PROOF: "Proof. apply eq_refl. Qed.",
        },
        OTHER,
    ),
    "no theorem": ({r"Theorem.*\n.*": ""}, OTHER),
}


def check(certificate: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "any name.v")
        path.write_text(certificate)
        script = PROJECT / "scripts" / "check-certificate"
        return subprocess.run([script, path], capture_output=True, text=True, timeout=600)


def certify(command: str, arguments: list[str]) -> tuple[str, str]:
    """The JSON answer and its certificate."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "Answer.v")
        line = [command, "roots", *arguments, "--format", "json", "--certificate", str(path)]
        answer = subprocess.run(line, capture_output=True, text=True, timeout=60, check=True)
        return answer.stdout, path.read_text()


def stated_coefficients(certificate: str) -> list[tuple[Fraction, Fraction]]:
    literals = certificate.partition("Definition discs")[0]
    return [(Fraction(a), Fraction(b)) for a, b in re.findall(r"\((\S+), (\S+)\)", literals)]


def fault(answer: str, certificate: str) -> str | None:
    """What is wrong, unless Coq accepts a theorem about the very discs of the answer."""
    run = check(certificate)
    if run.returncode != 0 or "Theorem answer : encloses polynomial discs." not in run.stdout:
        return f"exit {run.returncode}: {run.stderr}"
    shown = re.sub(r"[][();]", " ", run.stdout.partition("\ndiscs\n")[2].partition(":")[0])
    proved = [
        (*map(Fraction, words[:4]), *words[4:]) for words in map(str.split, shown.split("Disc")[1:])
    ]
    printed = [
        (
            *(Fraction(root[key]) for key in ("re", "im", "radius", "count")),
            root["kind"].capitalize(),
            REALNESS[root["real"]],
        )
        for root in json.loads(answer)["roots"]
    ]
    return None if proved == printed else "the theorem is about other discs than the answer"


def question_fault(command: str, arguments: list[str], pieces: list[str]) -> str | None:
    answer, certificate = certify(command, ["-p", *arguments])
    if missing := [piece for piece in pieces if piece not in certificate]:
        return f"the certificate lacks {missing}"
    return fault(answer, certificate)


def forgery_fault(certificate: str, changes: dict[str, str], reason: str) -> str | None:
    for pattern, replacement in changes.items():
        certificate, made = re.subn(pattern, replacement, certificate, count=1)
        if not made:
            return f"nothing matches {pattern}"
    run = check(certificate)
    is_refused = run.returncode == 1 and reason in " ".join(run.stderr.split()) and not run.stdout
    return None if is_refused else f"exit {run.returncode}: {run.stderr}"


def assumptions_fault(proof: str) -> str | None:
    """The audit of assumptions must refuse what the screen of words would have kept from it."""
    with tempfile.TemporaryDirectory() as folder:
        source, log = Path(folder, "Cheat.v"), Path(folder, "log")
        source.write_text(f"{proof}\nPrint Assumptions answer.\n")
        log.write_bytes(subprocess.check_output(["coqc", source.name], cwd=folder))
        allowed = sorted((PROJECT / "proofs" / "coq").glob("**/allowed-axioms.txt"))
        line = [PROJECT / "proofs" / "check-assumptions", log, *allowed]
        run = subprocess.run(line, capture_output=True, text=True)
    return None if run.returncode == 1 and run.stderr.startswith("answer\n") else "it was allowed"


def main(command: str) -> int:
    answer, honest = certify(command, ["-p", HONEST])
    # The first check builds the checker.
    faults = {HONEST: fault(answer, honest)}
    with ThreadPoolExecutor(cpu_count()) as pool:
        jobs = {case[0][0]: pool.submit(question_fault, command, *case) for case in QUESTIONS}
        for name, forgery in FORGERIES.items():
            jobs[name] = pool.submit(forgery_fault, honest, *forgery)
        for proof in (
            "Theorem answer : False. Admitted.",
            "Unset Guard Checking. Fixpoint answer (n : nat) : False := answer n.",
        ):
            jobs[proof] = pool.submit(assumptions_fault, proof)
        faults |= {name: job.result() for name, job in jobs.items()}
    failed = {name: why for name, why in faults.items() if why}
    for name, why in failed.items():
        print(f"{name}: {why}")
    print(f"certificates: {len(faults) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
