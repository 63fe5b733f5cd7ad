"""The build backend of pawl-sat (PEP 517 and 660). It runs make, and packs what that has built."""

import base64
import gzip
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "lib/python/pawl"
SOURCES = ("COPYING", "Makefile", "README.md", "ipasir.h", "pyproject.toml")
SOURCE_FOLDERS = ("docs", "include", "lib")
# Each file has this date, 1980-01-01, so that the same sources give the same archive.
EPOCH = 315532800


def _project() -> dict[str, Any]:
    project: dict[str, Any] = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    header = (ROOT / "include/pawl.h").read_text("utf-8")
    (project["version"],) = re.findall(r'#define PAWL_VERSION "(.*)"', header)
    return project


def _stem() -> str:
    project = _project()
    return f"{project['name'].replace('-', '_')}-{project['version']}"


def _metadata() -> bytes:
    project = _project()
    extras = project.get("optional-dependencies", {})
    lines = [
        "Metadata-Version: 2.2",
        f"Name: {project['name']}",
        f"Version: {project['version']}",
        f"Summary: {project['description']}",
        f"License: {project['license']['text']}",
        f"Keywords: {','.join(project['keywords'])}",
        *(f"Classifier: {classifier}" for classifier in project["classifiers"]),
        f"Requires-Python: {project['requires-python']}",
        *(f"Provides-Extra: {extra}" for extra in extras),
        *(
            f'Requires-Dist: {need}; extra == "{extra}"'
            for extra in extras
            for need in extras[extra]
        ),
        "Description-Content-Type: text/markdown",
        "",
        (ROOT / project["readme"]).read_text("utf-8"),
    ]
    return "\n".join(lines).encode()


def _files_under(folder: Path, base: Path) -> dict[str, bytes]:
    paths = (path for path in sorted(folder.rglob("*")) if "__pycache__" not in path.parts)
    return {
        path.relative_to(base).as_posix(): path.read_bytes() for path in paths if path.is_file()
    }


def _make_library(folder: str) -> bytes:
    """CC, CFLAGS and the Makefile's other variables come from the environment."""
    jobs = [] if "MAKEFLAGS" in os.environ else [f"-j{len(os.sched_getaffinity(0))}"]
    try:
        subprocess.run(
            ["make", *jobs, f"BUILD={folder}", f"{folder}/libpawl.so"], cwd=ROOT, check=True
        )
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"pawl-sat is built with GNU make and a C compiler, which failed: {error}")
    return (ROOT / folder / "libpawl.so").read_bytes()


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _write_wheel(folder: str, files: dict[str, bytes]) -> str:
    """The library suits any Python, since it is loaded through ctypes, but only one platform."""
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{_stem()}.dist-info"
    wheel = f"Wheel-Version: 1.0\nGenerator: pawl_build\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files[f"{info}/COPYING"] = (ROOT / "COPYING").read_bytes()
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = wheel.encode()
    record = "".join(_record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    path = Path(folder) / f"{_stem()}-{tag}.whl"
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name.endswith(".so") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: object = None
) -> str:
    info = Path(metadata_directory) / f"{_stem()}.dist-info"
    info.mkdir(parents=True, exist_ok=True)
    (info / "METADATA").write_bytes(_metadata())
    return info.name


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None
) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        library = _make_library(scratch)
    files = _files_under(PACKAGE, PACKAGE.parent)
    return _write_wheel(wheel_directory, {**files, "pawl/libpawl.so": library})


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None
) -> str:
    _make_library("build")
    return _write_wheel(wheel_directory, {"pawl_sat.pth": os.fsencode(PACKAGE.parent) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {"PKG-INFO": _metadata(), **{name: (ROOT / name).read_bytes() for name in SOURCES}}
    for folder in SOURCE_FOLDERS:
        files |= _files_under(ROOT / folder, ROOT)
    stem = _stem()
    path = Path(sdist_directory) / f"{stem}.tar.gz"
    with (
        gzip.GzipFile(path, "wb", mtime=EPOCH) as packed,
        tarfile.open(fileobj=packed, mode="w", format=tarfile.PAX_FORMAT) as archive,
    ):
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mtime = len(content), EPOCH
            archive.addfile(entry, io.BytesIO(content))
    return path.name
