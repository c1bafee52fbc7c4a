import json
import subprocess
import sys

from tests.support import ROOT


def test_every_verdict_key_and_fact_is_the_same_in_a_pseudo_language():
    command = [sys.executable, "-m", "tests.rules.severity.in_a_language"]
    runs = [subprocess.Popen([*command, name], cwd=ROOT, stdout=subprocess.PIPE) for name in ("english", "pseudo")]
    english, pseudo = (json.loads(run.communicate()[0]) for run in runs)
    assert all("⟦" in text for text in pseudo["texts"]) and not any("⟦" in text for text in english["texts"])
    for name, result in english["results"].items():
        assert pseudo["results"][name] == result, name
