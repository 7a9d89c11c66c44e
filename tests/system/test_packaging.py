"""The package as users install it: into a fresh environment, away from the checkout."""

import re
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.fixtures.programs import require_program

pytestmark = pytest.mark.packaging

UV = Path(sys.executable).with_name("uv")


def install_wheel(root, python, scratch):
    subprocess.run([UV, "build", "--quiet", "--out-dir", scratch / "dist", root], check=True)
    (wheel,) = scratch.glob("dist/*.whl")
    subprocess.run([UV, "pip", "install", "--quiet", "--python", python, wheel], check=True, cwd=scratch)


def install_from_git(root, python, scratch):
    """Takes the last commit, not the working tree."""
    require_program("git")
    subprocess.run(
        [python, "-m", "pip", "install", "--quiet", f"git+{root.as_uri()}"], check=True, cwd=scratch
    )


@pytest.mark.parametrize("install", [install_wheel, install_from_git])
def test_the_installed_package_serves_the_demo(install, new_installation, tmp_path, pytestconfig):
    environment = tmp_path / "environment"
    venv.create(environment, with_pip=install is install_from_git, symlinks=True)
    install(pytestconfig.rootpath, environment / "bin/python", tmp_path)
    site = new_installation(
        "Судейская коллегия 2026", command=[environment / "bin/wsem"], migrated=None, PYTHONPATH=""
    )

    site.serve("--demo")

    home = site.request("/")
    assert "оревнован" in home.text
    assert "оревнован" not in site.request("/", headers={"Accept-Language": "en"}).text
    assets = re.findall(r'"(/static/[^"]+)"', home.text + site.request("/admin/login/").text)
    assert {site.request(path).status for path in assets} == {200}
    contests = set(re.findall(r'href="(/contests/[\w-]+/)', home.text))
    assert {site.request(path).status for path in contests} == {200}
    published = [path for path in contests if site.request(f"{path}results.json").status == 200]
    assert {site.request(f"{path}protocol.pdf").body[:4] for path in published} == {b"%PDF"}
    assert {site.request(f"{path}protocol.docx").body[:2] for path in published} == {b"PK"}
    (site.folder / "bundle.zip").write_bytes(site.request(f"{published[0]}bundle.zip").body)
    site.run("verify", "bundle.zip")
    assert "Запуск" in site.run("--help", LANGUAGE="ru")
    assert "Traceback" not in site.output()
