"""Prints the verdict, key and facts of every scenario's findings. With `pseudo`, every text is first translated.

It runs as a program of its own, since some texts are translated when their module is imported.
"""

import gettext
import itertools
import json
import re
import sys
import uuid
from pathlib import Path
from tempfile import TemporaryDirectory


def pseudo(text):
    """Change every letter and most punctuation, and keep the placeholders."""
    pieces = re.split(r"(\{[^{}]*\})", text)
    changed = [piece if piece.startswith("{") else piece.swapcase().replace(".", "。") for piece in pieces]
    return f"⟦{''.join(changed)}⟧"


def main(language):
    numbers = itertools.count(1)
    uuid.uuid4 = lambda: uuid.UUID(int=next(numbers))
    if language == "pseudo":
        gettext.NullTranslations.gettext = lambda _, text: pseudo(text)

    from surveyor_app.domain.findings.finding import verdict_of
    from surveyor_app.presentation.findings.finding_text import full_text
    from tests.rules.severity.scenarios import SCENARIOS

    results, texts = {}, []
    with TemporaryDirectory() as folder:
        for (rule, case), scenario in SCENARIOS.items():
            findings = scenario.run(Path(folder))
            found = [(finding.key, finding.severity, finding.clause, finding.facts) for finding in findings]
            results[f"{rule} {case}"] = [verdict_of(findings), found]
            texts += map(full_text, findings)
    print(json.dumps({"results": results, "texts": texts}))


if __name__ == "__main__":
    main(sys.argv[1])
