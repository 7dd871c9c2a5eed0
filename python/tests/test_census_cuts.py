"""A census counts each graph once, wherever and with whichever nauty it runs."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import hatguess
import pytest
from hatguess._census import cluster, worker

FIXTURES = Path(__file__).parents[2] / "tests" / "fixtures"
#: At this size the cut depends on the number of parts.
JOB = {"geng": "-c -D3 12", "shards": 2, "progress": False}


@pytest.fixture
def pretend(tmp_path, monkeypatch):
    """Puts a geng on the PATH that gives this version, and these flags where it is told no -x."""
    real = shutil.which("nauty-geng") or shutil.which("geng")

    def install(version, default=""):
        program = tmp_path / f"bin-{version}" / "nauty-geng"
        program.parent.mkdir()
        program.write_text(
            f'#!/bin/sh\ncase "$*" in\n--version) echo "Nauty version {version}";;\n'
            f'*-x*) exec {real} "$@";;\n*) exec {real} {default} "$@";;\nesac\n'
        )
        program.chmod(0o755)
        monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")

    return install


def half_done(folder, **job):
    whole = hatguess.census("shearer", folder, **{**JOB, **job})
    (folder / "shard-0.json").unlink()
    return whole


def test_a_census_resumes_under_a_nauty_with_another_default(pretend, nauty, tmp_path):
    whole = half_done(tmp_path / "census")
    assert whole.graphs == len(nauty("geng", "-c", "-D3", "12").split())
    pretend("2.6040", "-x40")
    assert hatguess.census("shearer", tmp_path / "census", **JOB) == whole
    assert json.loads((tmp_path / "census" / "shard-0.json").read_text())["generator"]["version"] == "2.6040"


def test_a_mix_with_an_unknown_nauty_is_refused(pretend, tmp_path):
    half_done(tmp_path / "census")
    pretend("3.1")
    with pytest.raises(ValueError, match=r"from nauty 3\.1"):
        hatguess.census("shearer", tmp_path / "census", **JOB)
    assert not (tmp_path / "census" / "shard-0.json").exists()


def as_version_1(folder):
    for path in folder.iterdir():
        record = {**json.loads(path.read_text()), "version": 1}
        record.pop("generator", None)
        path.write_text(json.dumps(record))


@pytest.mark.parametrize("parts", [50, 20])
def test_version_1_resumes_with_the_cut_that_it_had(parts, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("hatguess._census.driver.PARTS_PER_SHARD", (parts,))
        whole = half_done(tmp_path)
    as_version_1(tmp_path)
    assert hatguess.census("shearer", tmp_path, **JOB) == whole
    assert json.loads((tmp_path / "shard-0.json").read_text())["generator"]["parts_per_shard"] == parts


def test_version_1_with_shards_of_no_known_cut_is_refused(tmp_path):
    half_done(tmp_path)
    as_version_1(tmp_path)
    record = json.loads((tmp_path / "shard-1.json").read_text())
    record["summary"]["graphs"] += 1
    (tmp_path / "shard-1.json").write_text(json.dumps(record))
    with pytest.raises(ValueError, match="new folder"):
        hatguess.census("shearer", tmp_path, **JOB)


@pytest.mark.parametrize("version", [1, 2])
def test_each_stored_version_resumes(version, tmp_path):
    folder = shutil.copytree(FIXTURES / f"census-v{version}", tmp_path / "census")
    (folder / "shard-1.json").unlink()
    assert hatguess.census("shearer", folder, geng="-c 4").graphs == 6


@pytest.mark.parametrize("arguments", ["-p 8", "-l 8", "-D3p 8", "-u 8", "8 0/2", "-c 8"])
def test_gentreeg_takes_no_flag_that_changes_its_output(arguments, tmp_path):
    with pytest.raises(ValueError, match="output flag"):
        hatguess.census("poly", tmp_path, gentreeg=arguments)


def test_a_narrow_pipe_serves_where_a_wide_one_is_refused(tmp_path, monkeypatch):
    class Narrow(subprocess.Popen):
        def __init__(self, *arguments, pipesize=-1, **options):
            if pipesize > 1 << 16:
                raise PermissionError(1, "Operation not permitted")
            super().__init__(*arguments, **options)

    monkeypatch.setattr(subprocess, "Popen", Narrow)
    assert hatguess.census("poly", tmp_path, geng="-c 5", shards=2).graphs == 21


def test_a_shard_that_kills_its_workers_is_named_and_the_others_are_kept(tmp_path, monkeypatch):
    import distributed

    def deadly(job, index, residue, parts):
        if residue == 1:
            os._exit(1)
        return worker.run_shard(job, index, residue, parts)

    local = {"n_workers": 1, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    monkeypatch.setattr(cluster, "IN_FLIGHT", 1)
    with distributed.LocalCluster(**local, scheduler_kwargs={"allowed_failures": 0}) as workers:
        job = {"geng": "-c 6", "shards": 3, "scheduler": workers.scheduler_address}
        with monkeypatch.context() as patch, pytest.raises(OSError, match=r"shard 1 \(geng -c 6 1/3\).*resumes"):
            patch.setattr("hatguess._census.driver.run_shard", deadly)
            hatguess.census("poly", tmp_path, **job)
        assert sorted(path.name for path in tmp_path.glob("shard-*")) == ["shard-0.json", "shard-2.json"]
        assert hatguess.census("poly", tmp_path, **job).graphs == 112
