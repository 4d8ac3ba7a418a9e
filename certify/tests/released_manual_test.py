"""Runs the examples of version 0.1's manual: released_manual_test.py BUILD_FOLDER

The pages in released/ never change. Where an example prints something else today, CHANGES has the
new text, and the words of the changelog that announce it.
"""

import doctest
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from manual_test import ROOT, failures_of

READ_AS = "The summary's line `read as` goes on after the format"
CHANGES = [
    ("readme.md", "read as      PACE\n", "read as      PACE, with unlisted pairs at -1\n", READ_AS),
    ("readme.md", "clusters     19\n", "...\n", "Of equally good clusterings, another"),
    ("recipes.md", "read as      edge list\n",
     "read as      edge list (columns left_id, right_id, score), with unlisted pairs at -0.5\n",
     READ_AS),
    ("recipes.md", "0.37", "0.61", "`cost` and its bounds rise by what the constraints overrule"),
    ("python.md", "< 1e-11\nTrue", "< 1e-11\nFalse", "In C++ and Python it is 0"),
]


def as_of_today(page):
    text = page.read_text()
    changelog = (ROOT / "docs/changelog.md").read_text()
    for name, old, new, announcement in CHANGES:
        assert announcement in changelog, announcement
        if name == page.name:
            assert old in text, old
            text = text.replace(old, new)
    return text


def main():
    build = Path(sys.argv[1]).resolve()
    failures = []
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for page in sorted((ROOT / "certify/tests/released").glob("*.md")):
            text = as_of_today(page)
            if "```console" in text:
                failures += failures_of(page, text, build)
            examples = text.replace("```", "")
            test = doctest.DocTestParser().get_doctest(examples, {}, page.name, None, 0)
            doctest.DocTestRunner().run(test, out=failures.append)
        assert "verified" in subprocess.check_output([build / "tests/released_example"], text=True)
        # The changelog: a graph with weights has another default for unlisted pairs.
        options = Path("example.txt").read_text().partition("\n")[0].split()[-2:]
        subprocess.run([build / "bin/clustercert-verify", "example.txt", "example.cert", "--quiet",
                        *options], check=True)
    sys.exit("\n".join(failures) or 0)


main()
