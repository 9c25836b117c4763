"""Threads, cancellation, Ctrl-C and progress, on calls that would run for a long time."""

import _thread
import random
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import FYFFE_OPTIMUM, example, lowest, optimizer

import reliab
from reliab._native import lib
from reliab._run import Run

PATIENCE = 20


def solve(**options):
    """Exact enumeration of Fyffe's designs, which a constraint that nothing meets forces."""
    return example("fyffe").optimize("exact", constraints=[lambda *_: 1], **options)


def compile_network(**options):
    """A square grid, corner to corner."""
    side, nodes = 15, 15 * 15
    ends = [(i, i + 1) for i in range(nodes) if (i + 1) % side]
    ends += [(i, i + side) for i in range(nodes - side)]
    links = [{"from": f"{a}", "to": f"{b}", "block": f"l{i}"} for i, (a, b) in enumerate(ends)]
    model = reliab.Model(
        subsystems=[{"name": link["block"], "reliability": 0.9} for link in links],
        structure={"network": {"terminals": ["0", f"{nodes - 1}"], "links": links}},
    )
    return model.compile(**options)


def plan(**options):
    draw = random.Random(1)
    parts = [
        {"name": f"c{i}", "reliability": draw.random(), "test_cost": draw.randint(1, 99)}
        | ({"after": [f"c{draw.randrange(i)}"]} if i > 20 else {})
        for i in range(120)
    ]
    model = reliab.Model(subsystems=[{"name": "s", "k": 60, "components": parts}])
    return model.plan_tests("exact", **options)


@pytest.fixture
def once_in_c():
    """Runs an action on another thread, a little after the main one has entered a long call."""
    done, threads = threading.Event(), []

    def wait_then(action):
        while not done.wait(0.02):
            target = lib.rlb_interrupt_target()
            if target and not done.wait(0.05) and target == lib.rlb_interrupt_target():
                action()
                return

    def start(action):
        threads.append(threading.Thread(target=wait_then, args=[action]))
        threads[-1].start()

    # A shell starts its background jobs with SIGINT ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield start
    done.set()
    for thread in threads:
        thread.join()
    signal.signal(signal.SIGINT, handler)


def ctrl_c():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


@pytest.mark.parametrize("call", [solve, compile_network, plan])
def test_ctrl_c_cancels_the_call(call, once_in_c, monkeypatch):
    runs, enter = [], Run.call
    monkeypatch.setattr(Run, "call", lambda run, *a: (runs.append(run), enter(run, *a)))
    once_in_c(ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        call(time_limit=PATIENCE)
    # The exception alone would also follow a call that had run to its limit.
    interrupted = runs[-1]
    interrupted.failure = None
    problem = reliab.Problem(example("fyffe"))
    assert problem._solve("auto", None, interrupted).stop_reason == "cancelled"
    with pytest.raises(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def test_a_simulated_ctrl_c_stops_a_search(once_in_c):
    once_in_c(_thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt) as caught:
        plan(time_limit=PATIENCE)
    assert caught.traceback[-1].name == "on_progress"


def test_a_handler_that_does_not_raise_keeps_the_best_so_far(once_in_c):
    signal.signal(signal.SIGINT, lambda *_: None)
    once_in_c(ctrl_c)
    assert plan(time_limit=PATIENCE).stop_reason == "cancelled"


def test_another_thread_runs_meanwhile_and_cancels(once_in_c):
    cancellation = reliab.Cancellation()
    once_in_c(cancellation.cancel)
    with pytest.raises(reliab.StoppedError, match="cancelled"):
        compile_network(cancellation=cancellation, time_limit=PATIENCE)
    assert solve(cancellation=cancellation).stop_reason == "cancelled"


def test_limits():
    assert solve(time_limit=0.01).stop_reason == "time_limit"
    with pytest.raises(reliab.LimitError):
        compile_network(memory_limit=10**6)


def test_threads_share_a_model_and_keep_their_own_errors():
    model = example("fyffe")

    def work(i):
        with pytest.raises(reliab.Error, match=f'"r{i}"'):
            model.optimize(minimize=f"r{i}")
        with pytest.raises(KeyError, match=f"^{i}$"):
            model.optimize(optimizer(lambda _: {}[i]))
        return round(model.optimize().best.value, 6)

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, range(16))) == {FYFFE_OPTIMUM}


def test_progress(capsys):
    reports, cancellation = [], reliab.Cancellation()

    def report(progress):
        reports.append(progress)
        if progress.best is not None:
            cancellation.cancel()

    def run(search):
        while True:
            search.evaluate(lowest(search))

    result = example("fyffe").optimize(optimizer(run), progress=report, cancellation=cancellation)
    assert (result.stop_reason, result.best.value) == ("cancelled", reports[-1].best)
    example("fyffe").optimize(progress=True)
    shown = capsys.readouterr().err
    assert "evaluations" in shown
    assert shown.endswith(" \r")
