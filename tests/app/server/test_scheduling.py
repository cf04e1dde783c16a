import asyncio
import os

import pytest
from anyio.from_thread import start_blocking_portal

from app.server import pool, scheduling
from app.server.buffering import BufferedRequest
from app.server.pool import PoolQueue
from app.server.scheduling import Scheduler
from tests.app.server import site

LONG = b"pad=" + b"x" * 10_000


class WatchedQueue(PoolQueue):
    tries = 0

    async def answer(self, *arguments):
        self.tries += 1
        return await super().answer(*arguments)


@pytest.fixture(scope="module")
def run():
    """On one event loop, since the pool's processes last as long as their loop."""
    with start_blocking_portal() as portal:
        yield lambda coroutine: portal.call(lambda: coroutine)


@pytest.fixture
def scheduler(monkeypatch):
    monkeypatch.setattr(scheduling, "LOOP_SECONDS", 1)
    monkeypatch.setattr(scheduling, "BUSY_PAUSE_SECONDS", 0)
    scheduler = Scheduler(site.app, site.NAME)
    scheduler.queues = [WatchedQueue(10, 2, 20_000), WatchedQueue(100, 2, 10**7)]
    return scheduler


def request(address, body=b""):
    path, _, query = address.partition("?")
    scope = {"type": "http", "method": "POST", "path": path, "query_string": query.encode()}
    return BufferedRequest(scope | {"headers": []}, body)


def tries(scheduler):
    return [queue.tries for queue in scheduler.queues]


@pytest.mark.parametrize(("needs", "expected"), [(0, [0, 0]), (5, [1, 0]), (50, [1, 1])])
def test_work_moves_on_until_it_has_time_enough(run, scheduler, needs, expected):
    response = run(scheduler.answer(request(f"/work?needs={needs}")))
    assert tries(scheduler) == expected
    assert (int(response.body) == os.getpid()) == (needs == 0)


@pytest.mark.parametrize(("size", "expected"), [(10, [0, 0]), (9000, [1, 0]), (30_000, [0, 1])])
def test_a_long_request_is_not_even_tried_where_it_would_overrun(run, scheduler, size, expected):
    assert run(scheduler.answer(request("/work", b"x" * size))).status_code == 200
    assert tries(scheduler) == expected


def test_other_steps_of_a_heavy_run_go_straight_to_its_queue(run, scheduler):
    for address in ("/work?step=1&needs=50", "/work?step=2&beat=ratio&needs=50", "/work?step=2"):
        run(scheduler.answer(request(address)))
    assert tries(scheduler) == [1, 2]


def test_work_with_no_end_is_refused_with_its_limit_and_its_text(run, scheduler):
    scheduler.queues = [PoolQueue(0.1, 1, 10**7)]
    response = run(scheduler.answer(request("/spin?problem=max+wheat", LONG)))
    assert response.status_code == 422
    assert b"limit of 0.1 seconds" in response.body
    assert b"max wheat</textarea>" in response.body


def test_a_full_queue_turns_heavy_work_away_and_light_work_goes_on(run, scheduler, tmp_path):
    async def scene():
        waiting = (request(f"/wait?until={tmp_path}/go&user={n}", LONG) for n in range(2))
        held = [asyncio.create_task(scheduler.answer(one)) for one in waiting]
        heavy = request("/work", LONG + b"&problem=max+<b>")
        refused = await asyncio.create_task(scheduler.answer(heavy))
        light = await scheduler.answer(request("/work"))
        assert not any(task.done() for task in held)
        (tmp_path / "go").touch()
        return refused, [light, *await asyncio.gather(*held), await scheduler.answer(heavy)]

    refused, others = run(scene())
    assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
    assert b'name="problem" value="max &lt;b&gt;"' in refused.body
    assert [response.status_code for response in others] == [200] * 4


def test_short_work_does_not_wait_for_long_work(run, scheduler, tmp_path):
    async def scene():
        long = asyncio.create_task(
            scheduler.answer(request(f"/wait?until={tmp_path}/go", LONG * 3))
        )
        short = await asyncio.create_task(scheduler.answer(request("/work", LONG)))
        assert not long.done()
        (tmp_path / "go").touch()
        return short, await long

    assert [response.status_code for response in run(scene())] == [200, 200]


@pytest.mark.parametrize(("students", "private", "answers"), [(300, False, 1), (3, True, 3)])
def test_a_class_shares_one_heavy_answer_unless_it_is_private(
    run, scheduler, tmp_path, students, private, answers
):
    async def scene():
        same = request(f"/wait?until={tmp_path}&private={private}", LONG)
        return await asyncio.gather(*(scheduler.answer(same) for _ in range(students)))

    responses = run(scene())
    assert {response.status_code for response in responses} == {200}
    assert len({response.body for response in responses}) == answers


def test_heavy_work_waits_for_slow_readers(run, scheduler):
    scheduler.unsent_bytes = scheduling.MOST_UNSENT_BYTES + 1
    assert run(scheduler.answer(request("/work", LONG))).status_code == 503


@pytest.mark.parametrize("address", ["/work", "/fail?problem=max+rye"], ids=["sound", "faulty"])
@pytest.mark.parametrize("body", [b"", LONG], ids=["on the loop", "in the pool"])
def test_only_a_fault_is_logged_and_none_of_its_text(run, scheduler, caplog, address, body):
    response = run(scheduler.answer(request(address, body)))
    is_faulty = "fail" in address
    assert response.status_code == (500 if is_faulty else 200)
    assert (b"max rye</textarea>" in response.body) == is_faulty
    assert ("KeyError at /fail" in caplog.text) == is_faulty
    assert "rye" not in caplog.text


def test_a_process_that_dies_is_replaced(run, scheduler):
    before = run(scheduler.answer(request("/work", LONG)))
    assert run(scheduler.answer(request("/die", LONG))).status_code == 503
    after = run(scheduler.answer(request("/work", LONG)))
    assert after.status_code == 200
    assert after.body != before.body


def test_a_stuck_process_is_killed(run, scheduler, monkeypatch, tmp_path):
    process_id = int(run(scheduler.answer(request("/work", LONG))).body)
    monkeypatch.setattr(pool, "GRACE_SECONDS", 0)
    scheduler.queues = [PoolQueue(0.1, 1, 10**7)]
    assert run(scheduler.answer(request(f"/wait?until={tmp_path}/no", LONG))).status_code == 503
    with pytest.raises(ProcessLookupError):
        os.kill(process_id, 0)


def test_a_class_that_asks_at_once_shares_one_light_answer(run, scheduler):
    async def at_once():
        return await asyncio.gather(*(scheduler.answer(request("/work?needs=0")) for _ in range(9)))

    first, *others = run(at_once())
    assert first.status_code == 200
    assert all(other is first for other in others)
