"""Bundles that wsem 1.0.0 made of invented logs whose results have since been corrected."""

import json
from hashlib import sha256
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.terminal import wsem

BUNDLES = sorted(Path(__file__).with_name("bundles_of_1_0").glob("*.zip"))
each_bundle = pytest.mark.parametrize("bundle", BUNDLES, ids=lambda path: path.stem)


def rewritten(bundle, path, name, change):
    """With one member changed, and the checksums made to fit."""
    with ZipFile(bundle) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    content = json.loads(members[name])
    change(content)
    members[name] = json.dumps(content).encode()
    manifest = json.loads(members.pop("manifest.json"))
    manifest["files"] = {each: sha256(data).hexdigest() for each, data in members.items()}
    with ZipFile(path, "w") as archive:
        for each, data in {**members, "manifest.json": json.dumps(manifest)}.items():
            archive.writestr(each, data)
    return path


@each_bundle
def test_an_honest_one_is_verified_and_what_has_changed_since_is_told(bundle):
    verified = wsem("verify", bundle)
    assert verified.status == 0, verified.out
    assert "Judged today, these entries would differ" in " ".join(verified.out.split())


@each_bundle
def test_a_forged_score_is_found(bundle, tmp_path):
    def forge(results):
        results["entries"][0]["score"] += 1

    assert wsem("verify", rewritten(bundle, tmp_path / "bundle.zip", "results.json", forge)).status == 1


@each_bundle
def test_its_results_do_not_pass_for_those_of_a_later_version(bundle, tmp_path):
    def relabel(manifest):
        manifest["versions"]["method"] = "2"

    assert wsem("verify", rewritten(bundle, tmp_path / "bundle.zip", "manifest.json", relabel)).status == 1
