"""Runs the examples in the docstrings, the manual and the README."""

import doctest
import re
from pathlib import Path

import numpy as np
import pytest

import landen

ROOT = Path(__file__).parents[2]


def run_session(text, name, names):
    session = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session)
    assert tried > 0 and failed == 0


def test_docstrings():
    text = "\n\n".join(item.__doc__ for item in [landen, *map(vars(landen).get, landen.__all__)])
    run_session(text, "docstrings", {"landen": landen, "np": np})


@pytest.mark.filterwarnings("ignore::scipy.integrate.IntegrationWarning")
@pytest.mark.parametrize("page", ["python.md", "closed-forms.md"])
def test_the_manual(page, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "svg")
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)
    run_session("\n".join(blocks), page, {})


def test_the_readme(capsys):
    code = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[0]
    exec(code, {})
    assert capsys.readouterr().out == code.rpartition("  # ")[2]
