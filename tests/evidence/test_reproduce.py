"""exeunt reproduce, and the claims that are quick enough to run with every change."""

import json
import math

import pytest
from typer.testing import CliRunner

import exeunt
from exeunt._cli.main import app
from exeunt._evidence.reproduce import suite
from exeunt._evidence.reproduce.claims import Estimate, Verdict, agreement, judged


def reproduce(folder, *arguments):
    return CliRunner().invoke(app, ["reproduce", *arguments, "--jobs", "1", "--out", str(folder)])


def test_the_command_writes_claims_figures_and_scenarios_that_run(tmp_path):
    result = reproduce(tmp_path, "Gain", "--json")
    summary = json.loads(result.stdout)
    [experiment] = summary["models"]["gain"]

    assert result.exit_code == 0
    assert summary == json.loads((tmp_path / "summary.json").read_text())
    assert [claim["verdict"] for claim in experiment["claims"]].count("reproduces") >= 4
    assert "data:image/svg+xml" in (tmp_path / "report.html").read_text(encoding="utf-8")
    for name in experiment["scenarios"]:
        assert exeunt.simulate(exeunt.load(tmp_path / name)).status == "complete"


@pytest.mark.parametrize(
    ("is_doubted", "status", "words"),
    [(False, 1, "Failed, though the docs say"), (True, 0, "Known not to: 1")],
)
def test_only_a_claim_that_should_hold_sets_the_exit_status(
    tmp_path, monkeypatch, is_doubted, status, words
):
    claim = judged("It is so", "as stated", "it is not", False, is_doubted=is_doubted)
    monkeypatch.setitem(suite.PAPERS, "gain", {"One": lambda _: [claim]})
    result = reproduce(tmp_path, "gain", "--no-report")

    assert result.exit_code == status
    assert "Claims that reproduce: 0 of 1." in result.stdout
    assert words in result.stdout


def test_a_model_without_a_paper_is_refused():
    with pytest.raises(exeunt.ScenarioError, match="Did you mean 'floor-field'"):
        suite.select(["floorfield"])


def test_an_incomplete_run_supports_no_claim():
    broken, whole = Estimate.of([1, 2, math.nan]), Estimate.of([9, 10, 11])

    assert not broken.exceeds(whole)
    assert not whole.exceeds(broken)
    assert f"{broken:.1f}; {whole:.1f}" == "not all leave; 10.0 ± 2.5"
    assert agreement("times", [whole, broken], [10, 1.5], 0.1, "g").verdict == Verdict.FAIL


@pytest.mark.parametrize(
    ("model", "title"),
    [
        ("bonds", "Headways"),
        ("bonds", "The shape of the queue"),
        ("bonds", "Choices"),
        ("payoff", "Cognition"),
        ("floor-field", "A simple and a complex plan"),
    ],
)
def test_what_the_docs_say_reproduces_does(model, title):
    verdicts = [claim.verdict for claim in suite.run_experiment(model, title, jobs=1).claims]

    assert Verdict.REPRODUCES in verdicts
    assert Verdict.FAIL not in verdicts
