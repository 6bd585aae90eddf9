import warnings

import pytest

import encircle


@pytest.fixture(autouse=True)
def no_warning_about_input_goes_unexpected():
    with warnings.catch_warnings():
        warnings.simplefilter("error", encircle.InputWarning)
        yield
