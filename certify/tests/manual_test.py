"""Runs the `console` blocks of the manual: manual_test.py BUILD_FOLDER PAGE...

Each command must print the lines that stand below it. A line's closing `...` stands for any
text. Times may differ, and so may the LP's inexact bound, which depends on the processor.
A `python` block that starts with a file's name in a comment is saved under that name.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def commands_in(text):
    for block in re.findall(r"^```console\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
        for entry in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
            command, _, shown = entry.partition("\n")
            yield command, shown


def matches(shown, printed):
    varying = re.compile(r"\d+\.\d\d s$|between [\d.]+", re.MULTILINE)
    shown, printed = varying.sub("", shown), varying.sub("", printed)
    return re.fullmatch(".*".join(map(re.escape, shown.split("...\n"))), printed, re.DOTALL)


def failures_of(page, text, build):
    environment = {**os.environ, "PATH": f"{build / 'bin'}:{os.environ['PATH']}"}
    commands = list(commands_in(text))
    assert commands, f"{page} has no commands"
    with tempfile.TemporaryDirectory() as folder:
        for name in ("instances", "proofs"):
            Path(folder, name).symlink_to(ROOT / name)
        Path(folder, "build").symlink_to(build)
        for script, name in re.findall(r"```python\n(# (\w+\.py)\n[^`]*)```", text):
            Path(folder, name).write_text(script)
        for command, shown in commands:
            # The build exists already, so make only says what it would run.
            if command == "make demo":
                recipe = ["make", "-C", ROOT, "--no-print-directory", "-n", "-o", "all", "demo"]
                script = subprocess.check_output(recipe, text=True, env={"PATH": os.defpath})
                command = f"set -v\n{script}"
            run = subprocess.run(["bash", "-e"], input=command, cwd=folder, env=environment,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
            if (run.returncode != 0) != ("rejected" in shown) or not matches(shown, run.stdout):
                yield f"{page.name}: $ {command}\nexit code {run.returncode}\n{run.stdout}"


def main():
    build = Path(sys.argv[1]).resolve()
    pages = [ROOT / name for name in sys.argv[2:]]
    failures = [failure for page in pages for failure in failures_of(page, page.read_text(), build)]
    example = (ROOT / "certify/api/example/example.cpp").read_text()
    for block in re.findall(r"```cpp\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL):
        if " ".join(block.split()) not in " ".join(example.split()):
            failures.append(f"library.md: this is not in example.cpp:\n{block}")
    sys.exit("\n".join(failures) or 0)


if __name__ == "__main__":
    main()
