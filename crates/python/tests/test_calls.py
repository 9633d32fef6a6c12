"""Calls run on the caller's thread, under its limits, and end cleanly."""

import subprocess
import sys
import threading

import pytest
from dilcue import Language, LimitError, Series, limits

PRELUDE = """
import os, signal, threading, time
from dilcue import *
signal.signal(signal.SIGINT, signal.default_int_handler)
"""


def run(script, wrapper=()):
    done = subprocess.run(
        [*wrapper, sys.executable, "-c", PRELUDE + script],
        capture_output=True,
        text=True,
        timeout=60,
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="it counts the threads in /proc")
@pytest.mark.parametrize(
    "work", ["Rules(6).count()", "Pairs(20).max_period().count()", "slow.regex()"]
)
def test_ctrl_c_ends_the_work_and_a_fork_then_works(work):
    script = f"""
slow = Language("[ab]*a[ab]{{20}}")
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.2)
try:
    {work}
except KeyboardInterrupt:
    print(len(os.listdir("/proc/self/task")), flush=True)
if os.fork() == 0:
    print(slow.count(21), flush=True)
    os._exit(0)
os.wait()
"""
    assert run(script) == f"1\n{2**20}\n"


@pytest.mark.parametrize(
    "work",
    [
        "Language.explore('a', 0, lambda n, _: time.sleep(0.001) or n + 1, bool)",
        "Rules(6).count()",
    ],
)
def test_the_interpreter_exits_under_a_daemon_thread(work):
    start = f"threading.Thread(target=lambda: {work}, daemon=True).start()"
    assert run(f"{start}; time.sleep(0.2); print('done')") == "done\n"


@pytest.mark.parametrize("kibibytes", [128, 256, 512, 2048])
def test_any_depth_fits_a_small_stack(kibibytes):
    script = f"""
def ask():
    for depth in [1, 5, 20, 60, 180, 600]:
        groups = Language("(" * depth + "a" + ")+b" * depth, syntax="python")
        looks = Language("(?=" * min(depth, 150) + "a" + ")" * min(depth, 150) + "a")
        operands = Language("a")
        for _ in range(min(depth, 150)):
            operands = Language("a") | operands
        assert "b" not in groups and "a" in looks and "a" in operands
        assert groups.words(depth + 1)[0] == "a" + "b" * depth
        assert looks.count(1) == operands.count(1) == 1
        assert looks == operands and groups.prefixes() != operands | looks
    assert Series("(" * 95 + "1 + x" + ")" * 95)[1] == 1
    print(Pairs(10).rank(Pairs(10)[5]))
threading.stack_size({kibibytes} << 10)
threading.Thread(target=ask).start()
"""
    assert run(script) == "5\n"


@pytest.mark.skipif(sys.platform != "linux", reason="it counts the threads in /proc")
@pytest.mark.parametrize(
    "work, threads",
    [("slow.regex()", 2), ("Rules(6).count()", 1), ("endless.rank('a' * 3000)", 1)],
)
def test_only_deep_work_leaves_a_small_stack_and_ctrl_c_ends_it(work, threads):
    script = f"""
slow = Language("[ab]*a[ab]{{20}}")
endless = Language("[ab]*a[ab]{{9}}").words()
def handler(*_):
    print(len(os.listdir("/proc/self/task")))
    raise SystemExit
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.1)
{work}
"""
    assert (
        run(script, ["sh", "-c", 'ulimit -s 1024; exec "$@"', "sh"]) == f"{threads}\n"
    )


def test_limits_hold_in_one_block_of_one_thread():
    language = Language("[ab]*a[ab]{7}")

    def states():
        return len(language.to_automata_lib().states)

    with limits(states=100):
        with pytest.raises(LimitError, match="100"):
            states()
        with pytest.raises(LimitError, match="100"):
            Language.explore("a", 0, lambda n, _: n + 1, bool)
        with limits(states=1000):
            assert states() == 256
        answers = []
        other = threading.Thread(target=lambda: answers.append(language.count(8)))
        other.start()
        other.join()
        assert answers == [128]
    assert states() == 256
    with limits(arithmetic=1000), pytest.raises(LimitError):
        Series("1/(1 - x - x^2)")[10**6]


@pytest.mark.parametrize("listing", ["Language('[ab]{14}').words()", "Pairs(7)"])
def test_threads_that_share_an_iterator_get_an_error_at_worst(listing):
    script = f"""
listing = {listing}
def drain(items, taken):
    while True:
        try:
            return taken.extend(items)
        except ValueError:
            time.sleep(0)
for _ in range(100):
    items, taken = iter(listing), []
    threads = [threading.Thread(target=drain, args=(items, taken)) for _ in range(4)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert len(taken) == len(listing)
"""
    run(script)


# The first index of a length fills a table of counts, under a lock.
BUSY = """
words = Language("[ab]*a[ab]{9}").words(600)
def work():
    return words[1].count("b")
"""


def test_a_child_does_not_wait_for_a_thread_of_its_parent():
    script = f"""{BUSY}
import warnings
warnings.simplefilter("ignore", DeprecationWarning)
threading.Thread(target=work, daemon=True).start()
time.sleep(0.01)
if os.fork() == 0:
    signal.alarm(10)
    print(work(), flush=True)
    os._exit(0)
os.wait()
"""
    assert run(script) == "1\n"


def test_a_signal_handler_may_ask_the_language_that_it_interrupts():
    script = f"""{BUSY}
def handler(*_):
    print(work())
    raise SystemExit
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.01)
work()
time.sleep(5)
"""
    assert run(script) == "1\n"
