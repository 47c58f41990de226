"""Workers, interruptions and resuming. Whatever happens, the results are the serial ones."""

import signal
import socket
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from fiberdeck import InputError, sweep
from fiberdeck.studies.sweep import cases, cluster, running

DECK = "beaver-creek.toml"
VARY = {"girders": "1 to 6", "spacing": "6 ft to 10.75 ft by 3 in"}
"""120 cases, of which the first 20 are errors."""
FLAGS = [DECK, "--check", *(f"--vary={key}={text}" for key, text in VARY.items())]
JOURNAL = Path("t.csv.partial")

checks = partial(sweep, DECK, vary=VARY, mode="check", output="t.csv")


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    path = tmp_path_factory.mktemp("serial") / "t.csv"
    example = Path(__file__).parents[2] / "examples" / DECK
    sweep(example, vary=VARY, mode="check", output=path, jobs=1)
    return path.read_bytes()


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def at(count, action):
    """A progress function that acts once, when so many cases are done."""
    return lambda done, total: action() if done == count else None


def interrupt():
    raise KeyboardInterrupt


def interrupted(count, **options):
    with pytest.raises(KeyboardInterrupt):
        checks(jobs=1, progress=at(count, interrupt), **options)


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_local_worker_is_killed(serial):
    before = set(psutil.Process().children())

    def kill():
        min(set(psutil.Process().children()) - before, key=lambda child: child.pid).kill()

    checks(jobs=2, progress=at(30, kill))
    assert Path("t.csv").read_bytes() == serial
    assert set(psutil.Process().children()) <= before


def test_a_script_needs_no_main_guard_even_with_spawn():
    Path("script.py").write_text(
        "import multiprocessing\n"
        "from fiberdeck.api.sweep import sweep\n"
        "multiprocessing.set_start_method('spawn')\n"
        f"print(len(list(sweep('{DECK}', vary={{'girders': '3 to 6'}}, jobs=2).rows())))\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("4\n", "")


def test_a_case_that_ends_every_worker_costs_only_its_row(monkeypatch):
    def work(job, batch):
        if any(case.number == 2 for case in batch):
            raise running.WorkerLostError
        return cases.work(job, batch)

    monkeypatch.setattr(running, "work", work)
    rows = list(sweep(DECK, vary={"girders": "3 to 10"}, mode="check", jobs=1).rows())
    assert [row["case"] for row in rows if row["error"]] == [2]
    assert len(rows) == 8


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_stopped_command_resumes(run, serial, name):
    command = [sys.executable, "-m", "fiberdeck", "sweep", *FLAGS, "--output=t.csv", "--jobs=2"]
    restore = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=restore) as first:
        until(lambda: JOURNAL.exists() and JOURNAL.read_bytes().count(b"\n") > 10)
        workers = psutil.Process(first.pid).children()
        first.send_signal(getattr(signal, name))
        said = first.communicate()[1]
    if name == "SIGINT":
        assert first.returncode == 130
        assert said.strip() == "Interrupted. Run the same command to resume."
    assert len(workers) == 2
    until(lambda: all(map(ended, workers)))
    assert not Path("t.csv").exists()
    kept = JOURNAL.read_bytes().count(b"\n") - 1
    assert f"Resumed after case {kept} of 120" in run("sweep", *FLAGS, "--output=t.csv").err
    assert Path("t.csv").read_bytes() == serial
    assert not JOURNAL.exists()


@pytest.mark.parametrize(
    ("damage", "kept"),
    [
        (lambda lines: lines, 30),
        (lambda lines: [*lines[:-1], lines[-1][:-40]], 29),
        (lambda lines: [*lines[:-1], lines[-1][:-1]], 29),
        (lambda lines: [*lines, b"\0" * 300], 30),
        (lambda lines: [*lines, lines[-1]], 30),
        (lambda lines: [line.replace(b'"case": 25', b'"case": 26') for line in lines], 24),
        (lambda lines: [lines[0][:20]], 0),
    ],
    ids=["whole", "torn", "no line end", "zeros", "repeated", "altered", "torn header"],
)
def test_only_the_missing_cases_are_run(monkeypatch, damage, kept):
    options = {"vary": VARY | {"girders": "1, 2"}}
    interrupted(30, **options)
    JOURNAL.write_bytes(b"".join(damage(JOURNAL.read_bytes().splitlines(keepends=True))))
    worked = []

    def work(job, batch):
        worked.extend(case.number for case in batch)
        return cases.work(job, batch)

    monkeypatch.setattr(running, "work", work)
    result = checks(jobs=1, **options)
    assert worked == list(range(kept + 1, 41))
    assert [row["case"] for row in result.rows()] == list(range(1, 41))


@pytest.mark.parametrize(
    "change", [{"mode": "design"}, {"units": "si"}, {"vary": VARY | {"girders": "2 to 7"}}]
)
def test_other_options_do_not_resume(change):
    interrupted(3)
    before = JOURNAL.read_bytes()
    with pytest.raises(InputError, match=r"other inputs.*restart=True"):
        checks(**change)
    assert JOURNAL.read_bytes() == before


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [("inventory.toml", "35 psf", "36 psf"), ("inventory.csv", "7.5", "7.6")],
)
def test_an_edited_input_does_not_resume(file, old, new):
    screen = partial(sweep, "inventory.toml", output="t.csv")
    with pytest.raises(KeyboardInterrupt):
        screen(progress=at(3, interrupt))
    Path(file).write_text(Path(file).read_text().replace(old, new))
    with pytest.raises(InputError, match="other inputs"):
        screen()
    assert screen(restart=True).resumed == 0


def test_two_runs_cannot_share_an_output():
    with pytest.raises(InputError, match="Another run is writing"):
        checks(jobs=1, progress=at(2, checks))


def test_a_file_of_the_users_is_not_taken_for_a_journal():
    JOURNAL.write_text("my notes\n")
    with pytest.raises(InputError, match="another file has it"):
        checks(restart=True)
    assert JOURNAL.read_text() == "my notes\n"


def test_a_table_that_cannot_be_written_keeps_the_work():
    screen = partial(sweep, "inventory.toml", output="t.csv")
    with pytest.raises(InputError, match="This is a folder"):
        screen(progress=at(8, Path("t.csv").mkdir))
    Path("t.csv").rmdir()
    assert screen().resumed == 8


SCHEDULER = """
import asyncio, distributed
async def main():
    options = dict(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0")
    async with distributed.Scheduler(**options) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = """
import asyncio, distributed, sys
async def main():
    options = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0")
    options.update(nthreads=1, local_directory=".")
    async with distributed.Worker(sys.argv[1], **options) as worker:
        print(worker.address, flush=True)
        await worker.finished()
asyncio.run(main())
"""


@pytest.fixture
def start():
    """Start a scheduler or a worker on loopback. Each prints its address once it is up."""
    started = []

    def process(program, *arguments):
        command = [sys.executable, "-c", program, *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        started.append(subprocess.Popen(command, text=True, **pipes))
        return started[-1]

    yield process
    for each in started:
        with each:
            each.kill()


def test_a_cluster_that_loses_a_worker_and_then_its_scheduler(start, serial, monkeypatch):
    scheduler = start(SCHEDULER)
    address = scheduler.stdout.readline().strip()
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "IDLE_SECONDS", 0)
        with pytest.raises(InputError, match="has had no workers"):
            checks(scheduler=address)

    workers = [start(WORKER, address) for _ in range(2)]
    assert all(worker.stdout.readline().startswith("tcp://127.0.0.1") for worker in workers)
    checks(scheduler=address, progress=at(24, workers[0].kill))
    assert workers[0].poll() is not None
    assert Path("t.csv").read_bytes() == serial

    Path("t.csv").unlink()
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 5)
    with pytest.raises(InputError, match="connection to the scheduler was lost"):
        checks(scheduler=address, progress=at(40, scheduler.kill))
    assert checks(jobs=1).resumed >= 40
    assert Path("t.csv").read_bytes() == serial


@pytest.mark.parametrize("lacking", ["fiberdeck", "pydantic"])
def test_a_worker_without_fiberdeck_is_named(start, serial, lacking):
    without = f"import sys; sys.modules[{lacking!r}] = None"
    address = start(without + SCHEDULER).stdout.readline().strip()
    worker = start(without + WORKER, address)
    place = worker.stdout.readline().strip()
    with pytest.raises(
        InputError, match=f"The worker at {place} cannot import fiberdeck: .*{lacking}"
    ):
        checks(scheduler=address)

    worker.terminate()
    start(WORKER, address).stdout.readline()
    checks(scheduler=address)
    assert Path("t.csv").read_bytes() == serial


def test_a_scheduler_that_does_not_answer(run, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        done = run("sweep", *FLAGS, "--output=t.csv", "--scheduler", address)
    assert done.status == 2
    assert f'No scheduler answers at "{address}"' in done.err
    assert not JOURNAL.exists()


def test_a_worker_of_another_version_is_refused():
    with pytest.raises(InputError, match="Install the same version"):
        cases.work(cases.Job({}, "check", "us", (), "0.0.0"), [])


def test_a_scheduler_needs_the_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = run("sweep", *FLAGS, "--scheduler", "unused")
    assert done.status == 2
    assert "fiberdeck[cluster]" in done.err
