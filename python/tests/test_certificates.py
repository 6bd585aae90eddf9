"""`roots(..., certificate=path)`. That Coq accepts the files is tested in `.ci/certificates.py`."""

from fractions import Fraction

import pytest

import encircle


def test_the_file_states_the_coefficients_and_the_answer(tmp_path):
    path, p = tmp_path / "Answer.v", [Fraction(-1, 3), 0.5j, 1]
    answer = encircle.roots(p, order="ascending", digits=30, certificate=path)
    assert answer.to_json() == encircle.roots(p, order="ascending", digits=30).to_json()
    text = path.read_text()
    assert "[(-1/3, 0);\n   (0, 0.5);\n   (1, 0)]." in text
    assert text.count("Disc ") == 2 and "0.52041649986653318382" in text


def test_a_cluster_radius_and_a_plain_name_are_taken(tmp_path):
    path = tmp_path / "Answer.v"
    encircle.roots("(x - 1)^2 - 2e-60", cluster_radius="1e-3", certificate=str(path))
    assert " 2 Cluster " in path.read_text()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["[1 +/- 0.1]*x - 1"], "uncertain"),
        (["x^2001 - 2"], "limit of 2000"),
        (["x^2 - 2", encircle.RealLine()], "no region"),
        (["x^2 -"], "column"),
    ],
)
def test_a_refusal_leaves_no_earlier_certificate(tmp_path, arguments, reason):
    path = tmp_path / "Answer.v"
    encircle.roots("x - 1", certificate=path)
    with pytest.raises(encircle.InputError, match=reason):
        encircle.roots(*arguments, certificate=path)
    assert not list(tmp_path.iterdir())


def test_a_stopped_search_warns_and_writes_nothing(tmp_path):
    with pytest.warns(encircle.IncompleteWarning) as caught:
        answer = encircle.roots("x^3 - 2", digits=50, max_bits=64, certificate=tmp_path / "A.v")
    assert any("no certificate was written" in str(warning.message) for warning in caught)
    assert {warning.filename for warning in caught} == {__file__}
    assert not answer.complete and not list(tmp_path.iterdir())


def test_a_missing_folder_is_an_error_of_the_system(tmp_path):
    with pytest.raises(OSError, match="cannot write the certificate"):
        encircle.roots("x - 1", certificate=tmp_path / "missing" / "Answer.v")
