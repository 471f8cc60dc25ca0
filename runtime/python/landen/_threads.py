"""Spreads work over threads. The libraries release the GIL while they work."""

from __future__ import annotations

import threading
from collections.abc import Callable

lock = threading.Lock()
_local = threading.local()


class _Stopped(Exception):
    pass


def poll() -> None:
    """Called now and then during long work. Signals reach only the main thread, which is why a
    worker needs this to learn of Ctrl-C."""
    stop = getattr(_local, "stop", None)
    if stop is not None and stop.is_set():
        raise _Stopped


def for_each(work: Callable[[int], None], items: range, workers: int) -> None:
    workers = min(workers, len(items))
    if workers <= 1:
        for item in items:
            work(item)
        return

    from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

    stop = threading.Event()
    remaining = iter(items)

    def take_items() -> None:
        _local.stop = stop
        while not stop.is_set():
            with lock:
                item = next(remaining, None)
            if item is None:
                return
            work(item)

    with ThreadPoolExecutor(workers) as pool:
        try:
            shares = [pool.submit(take_items) for _ in range(workers)]
            for share in wait(shares, return_when=FIRST_EXCEPTION).done:
                share.result()
        finally:
            stop.set()
