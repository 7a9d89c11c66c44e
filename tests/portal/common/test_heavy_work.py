from queue import SimpleQueue
from threading import Thread

import pytest

from portal.common.heavy_work import MAX_WAITING_LINES, MIN_HEAVY_LINES, Busy, HeavyWork


@pytest.fixture
def work():
    work = HeavyWork()
    work.counts, work.done, work.threads = SimpleQueue(), [], []
    work.on_change = work.counts.put
    return work


def queue_up(work, lines):
    """Returns once a thread waits with this much work."""

    def run():
        with work.turn(lines):
            work.done.append(lines)

    work.threads.append(Thread(target=run))
    work.threads[-1].start()
    while work.counts.get(timeout=30) != len(work.threads) + 1:
        pass


def finish(work):
    for thread in work.threads:
        thread.join(30)


def test_long_logs_take_turns_the_shortest_first_and_an_ordinary_one_does_not_wait(work):
    with work.turn(20_000):
        for lines in (30_000, 13_000, 20_000):
            queue_up(work, lines)
        ordinary = Thread(
            target=lambda: (work.turn(MIN_HEAVY_LINES - 1).__enter__(), work.done.append("ordinary"))
        )
        ordinary.start()
        ordinary.join(30)
    finish(work)
    assert work.done == ["ordinary", 13_000, 20_000, 30_000]


def test_the_thread_whose_turn_it_is_may_ask_again_and_a_fault_ends_its_turn(work):
    with pytest.raises(KeyError), work.turn(20_000), work.turn(20_000):
        raise KeyError
    assert [work.counts.get_nowait() for _ in range(work.counts.qsize())] == [1, 0]


def test_no_more_waits_than_memory_can_hold(work):
    refused = []

    def one_more():
        with pytest.raises(Busy) as refusal, work.turn(20_000):
            pass
        refused.append(refusal.type)

    with work.turn(20_000):
        queue_up(work, MAX_WAITING_LINES)
        thread = Thread(target=one_more)
        thread.start()
        thread.join(30)
    finish(work)
    assert (refused, work.done) == ([Busy], [MAX_WAITING_LINES])
