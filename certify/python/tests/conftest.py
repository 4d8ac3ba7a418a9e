import json
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, with links to the project's files."""
    for name in ("instances", "proofs", "docs", "README.md"):
        (tmp_path / name).symlink_to(Path(__file__).resolve().parents[3] / name)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def checked_by_program():
    def check(result, *flags, seeds=None):
        result.graph.save("graph.txt", seeds)
        result.certificate.save("graph.cert.zst")
        command = ["clustercert-verify", "graph.txt", "graph.cert.zst", "--json", *flags]
        return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return check
