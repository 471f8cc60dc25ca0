"""How the package behaves in a process: imports, signals, threads, memory and pickles."""

import pickle
import subprocess
import sys
import textwrap
import tracemalloc

import numpy as np
import pytest

import landen


def run(code):
    done = subprocess.run([sys.executable, "-B", "-c", textwrap.dedent(code)], text=True,
                          capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_only_numpy_is_imported():
    assert run("""
        import sys, landen
        landen.integrate(lambda x: 1 / (1 + x*x)), landen.h2_norm(([], [-1], 1))
        print({"scipy", "sympy", "control", "mpmath", "pandas"} & set(sys.modules))
    """) == "set()\n"


# Each would take far longer than `run` waits. The signal comes from a thread, which needs the GIL.
@pytest.mark.parametrize("call", [
    "landen.integrate('1/(x^40+x+3)', digits=2_000_000)",
    "landen.integrate('1/(x^40+x+a)', params={'a': [3, 4]}, digits=2_000_000, workers=2)",
    "landen.integrate((1, np.broadcast_to(np.ones(201), (10**7, 201))))",
    "landen.integrate('1/(x^200+x+a)', params={'a': np.full(10**7, 3)}, workers=2)",
    "landen.h2_norm((np.broadcast_to(-np.eye(30), (10**7, 30, 30)), np.ones(30), np.ones(30), 0))",
])
def test_ctrl_c_stops_long_work(call):
    assert run(f"""
        import os, signal, threading, numpy as np, landen
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
        except KeyboardInterrupt:
            print(landen.integrate("2x", 0, 3, digits=1).value)
    """) == "9\n"


@pytest.mark.parametrize("call", [
    "landen.integrate('1/(x^40+x+3)', digits=2_000_000)",
    "landen.integrate(lambda x, a: 1 / (x*x + a), args=([1.0, 2],), digits=30)",
    "landen.integrate(f'1/(x^2+{time.time()})')",
])
def test_a_daemon_thread_may_be_at_work_when_the_interpreter_ends(call):
    assert run(f"""
        import threading, time, landen
        def work():
            while True:
                {call}
        threading.Thread(target=work, daemon=True).start()
        time.sleep(0.2)
        print("done")
    """) == "done\n"


def test_broadcasting_copies_no_whole_array():
    a, b = np.linspace(1, 2, 1000, dtype="f4")[:, None], np.linspace(1, 2, 1000)
    tracemalloc.start()
    result = landen.integrate(lambda x, a, b: (a*b + 1) / (x**2 + a*a + b), args=(a, b))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.25 * (result.value.nbytes + result.error.nbytes)


@pytest.mark.parametrize("options", [{}, {"digits": 5}, {"b": [1, 2]}])
def test_results_pickle(options):
    result = landen.integrate(lambda x: 1j / (1 + x*x), **options)
    assert pickle.loads(pickle.dumps(result)) == result != landen.integrate("x", 0, 1)


def test_results_read_and_unpack():
    result = landen.integrate("x", 0, 1, digits=2)
    assert repr(result) == "Result(value=Decimal('0.50'), error=Decimal('0.01'), status='ok')"
    assert (result[0], result[1]) == tuple(result) and float(result) == 0.5
    assert repr(landen.integrate("x", 0, [2, 4])).startswith("Result(value=array([2., 8.]),\n")
