import asyncio
import os
from dataclasses import replace

import pytest

from app.server import dispatch, lanes
from app.server.asked import Asked
from app.server.dispatch import Dispatcher
from app.server.lanes import Terms
from tests.app.server import handlers

QUICK = Terms(seconds=0.4, places=2, largest_request=20_000, cache_bytes=2**20, niceness=0)
SLOW = replace(QUICK, seconds=1.5, largest_request=10**7)
PADDING = b"pad=" + b"x" * 10_000


@pytest.fixture(scope="module")
def dispatcher():
    dispatcher = Dispatcher((QUICK, SLOW))
    yield dispatcher
    for lane in dispatcher.lanes:
        lane.close()


def ask(dispatcher, handler, query="", body=None):
    return asyncio.run(dispatcher.answer(handler, Asked("/solve", query, body), False))


def place(dispatcher, reply):
    processes = [os.getpid(), *(lane._process and lane._process.pid for lane in dispatcher.lanes)]
    return ["at once", "quick", "slow"][processes.index(int(reply.body))]


@pytest.mark.parametrize(("seconds", "expected"), [(0, "at once"), (0.15, "quick"), (0.8, "slow")])
def test_work_moves_on_until_it_has_time_enough(dispatcher, seconds, expected):
    assert place(dispatcher, ask(dispatcher, handlers.spin, f"seconds={seconds}")) == expected


@pytest.mark.parametrize(("size", "expected"), [(10, "at once"), (9000, "quick"), (30_000, "slow")])
def test_a_long_request_is_not_even_tried_where_it_would_overrun(dispatcher, size, expected):
    assert place(dispatcher, ask(dispatcher, handlers.process_id, body=b"x" * size)) == expected


def test_other_steps_of_a_heavy_run_go_straight_to_its_lane(dispatcher):
    ask(dispatcher, handlers.spin, "step=1&seconds=0.7")
    assert place(dispatcher, ask(dispatcher, handlers.process_id, "step=2&seconds=0.7")) == "slow"
    practising = Asked("/practice", "level=cells&seconds=0.7")
    reply = asyncio.run(dispatcher.answer(handlers.process_id, practising, False))
    assert place(dispatcher, reply) == "slow"
    assert place(dispatcher, ask(dispatcher, handlers.process_id, "step=2")) == "at once"


def test_work_with_no_end_is_refused_with_its_limit_and_its_text(dispatcher):
    reply = ask(dispatcher, handlers.spin, "problem=max+wheat")
    assert reply.status == 422
    assert b"limit of 1.5 seconds" in reply.body
    assert b"max wheat</textarea>" in reply.body


def test_a_full_lane_turns_heavy_work_away_and_light_work_goes_on(dispatcher, tmp_path):
    async def scene():
        heavy = Asked("/solve", f"until={tmp_path / 'go'}", PADDING + b"&problem=max+<b>")
        held = [
            asyncio.create_task(dispatcher.answer(handlers.wait_for_file, heavy, False))
            for _ in range(QUICK.places)
        ]
        await asyncio.sleep(0)
        refused = await dispatcher.answer(handlers.process_id, heavy, True)
        light = await dispatcher.answer(handlers.process_id, Asked("/light"), False)
        assert not any(task.done() for task in held)
        (tmp_path / "go").touch()
        finished = await asyncio.gather(*held)
        return refused, light, finished, await dispatcher.answer(handlers.process_id, heavy, True)

    refused, light, finished, again = asyncio.run(scene())
    assert (refused.status, dict(refused.headers)[b"retry-after"]) == (503, b"5")
    assert b'name="problem" value="max &lt;b&gt;"' in refused.body
    assert [reply.status for reply in (light, *finished, again)] == [200] * 4


def test_a_class_that_sends_one_heavy_request_takes_one_place(dispatcher, tmp_path):
    async def scene():
        asked = Asked("/solve", f"until={tmp_path}", PADDING)
        students = (dispatcher.answer(handlers.wait_for_file, asked, True) for _ in range(300))
        return await asyncio.gather(*students)

    assert len({(reply.status, reply.body) for reply in asyncio.run(scene())}) == 1


def test_heavy_work_waits_for_slow_readers(dispatcher, monkeypatch):
    monkeypatch.setattr(dispatcher, "unsent_bytes", dispatch.MOST_UNSENT_BYTES + 1)
    assert ask(dispatcher, handlers.process_id, body=PADDING).status == 503


def test_a_lane_whose_process_dies_gets_another(dispatcher):
    before = ask(dispatcher, handlers.process_id, body=PADDING)
    assert ask(dispatcher, handlers.die, body=PADDING).status == 503
    after = ask(dispatcher, handlers.process_id, body=PADDING)
    assert after.status == 200
    assert after.body != before.body


def test_a_stuck_process_is_ended(dispatcher, monkeypatch, tmp_path):
    ask(dispatcher, handlers.process_id, body=PADDING)
    process = dispatcher.lanes[0]._process
    monkeypatch.setattr(lanes, "GRACE_SECONDS", 0)
    assert ask(dispatcher, handlers.wait_for_file, f"until={tmp_path}/no", PADDING).status == 503
    assert process.poll() is not None


def test_a_fault_of_ours_keeps_the_text_and_logs_none_of_it(dispatcher, caplog):
    reply = ask(dispatcher, handlers.fail, "problem=max+rye")
    assert reply.status == 500
    assert b"max rye</textarea>" in reply.body
    assert "KeyError at /solve" in caplog.text
    assert "rye" not in caplog.text
