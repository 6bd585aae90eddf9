"""What is raised, and what is warned about."""

from __future__ import annotations

import warnings


class InputError(ValueError):
    """Bad input, or input past a limit.

    `kind` is "syntax", "invalid" or "limit". For text, `line` and `column` count from 1.
    """

    def __init__(
        self,
        message: str,
        kind: str = "invalid",
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message)
        self.kind = kind
        self.line = line
        self.column = column


class InputWarning(UserWarning):
    """The input was read, but part of it was not used."""


class IncompleteWarning(UserWarning):
    """The search was stopped or undecided. What the answer does state is proved all the same."""


def warn_incomplete(reason: str | None) -> None:
    """Warns the user's code. It is for the helpers that a public function calls directly."""
    warnings.warn(f"incomplete answer: {reason}", IncompleteWarning, stacklevel=4)
