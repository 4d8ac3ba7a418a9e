"""Builds the wheel with CMake, as PEP 517 asks.

It needs no other Python package, so pip can build it without an index. The wheel holds the module
and both programs. Given `--config-settings build-dir=FOLDER`, it reuses that build.
"""

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ("clustercert", "clustercert-verify")


class UnsupportedOperation(Exception):
    pass


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the source is the whole repository; build a wheel from that")


def _compile(folder: Path) -> None:
    fresh = ["-DCLUSTERCERT_TESTS=OFF", "-DCLUSTERCERT_MPI=OFF"]
    configure = ["cmake", "-S", str(ROOT), "-B", str(folder), "-DCLUSTERCERT_PYTHON=ON",
                 f"-DPython3_EXECUTABLE={sys.executable}"]
    try:
        subprocess.run(configure + ([] if (folder / "CMakeCache.txt").exists() else fresh),
                       check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit("CMake, or a library that it needs, is missing. On Debian or Ubuntu, run\n"
                 "  .ci/install-packages build python\nin a clone of clustercert.")
    subprocess.run(["cmake", "--build", str(folder), "--parallel", str(os.cpu_count() or 1),
                    "--target", "clustercert_python", *PROGRAMS], check=True)


def _cached(folder: Path, name: str) -> str:
    cache = (folder / "CMakeCache.txt").read_text(encoding="utf-8")
    return str(re.findall(rf"^{name}:\w+=(.*)$", cache, re.MULTILINE)[0])


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _pack(folder: Path, destination: Path) -> str:
    version = _cached(folder, "CMAKE_PROJECT_VERSION")
    stem = f"clustercert-{version}"
    python = "cp{}{}".format(*sys.version_info)
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    module = "_native" + sysconfig.get_config_var("EXT_SUFFIX")
    sources = [path for path in (ROOT / "certify/python/clustercert").iterdir() if path.is_file()]

    files = {f"clustercert/{path.name}": path.read_bytes()
             for path in sorted(sources) + [folder / "python/clustercert" / module]}
    for name in PROGRAMS:
        files[f"{stem}.data/scripts/{name}"] = (folder / "bin" / name).read_bytes()
    files[f"{stem}.dist-info/METADATA"] = (
        f"Metadata-Version: 2.1\nName: clustercert\nVersion: {version}\n"
        f"Summary: {_cached(folder, 'CMAKE_PROJECT_DESCRIPTION')}\nRequires-Python: >=3.10\n"
        "Description-Content-Type: text/markdown\n\n"
    ).encode() + (ROOT / "docs/python.md").read_bytes()
    files[f"{stem}.dist-info/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: clustercert\nRoot-Is-Purelib: false\nTag: {tag}\n"
    ).encode()
    record = f"{stem}.dist-info/RECORD"
    files[record] = ("".join(map(_record_line, files, files.values())) + f"{record},,\n").encode()

    wheel_name = f"{stem}-{tag}.whl"
    with zipfile.ZipFile(destination / wheel_name, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path((config_settings or {}).get("build-dir", scratch))
        _compile(folder)
        return _pack(folder, Path(wheel_directory))
