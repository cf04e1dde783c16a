"""A page offers what suits its problem, and what does not suit has a way on."""

import re

import pytest

from app.content.course import lesson_named
from app.content.gallery import EXAMPLES
from app.links import Link
from tests.support import TWO_PHASE, WORKSHOP

TABLE = EXAMPLES["transport"].link
WHOLE = Link("max x + y\n2x + 2y <= 3\nx, y integer")


@pytest.mark.parametrize("page", ["check", "find"])
def test_work_on_a_table_is_sent_to_practice(client, page):
    assert 'href="practice?' in client.get(TABLE.to(page)).text
    assert "Only simplex tableaux" not in client.get(Link(WORKSHOP).to(page)).text


def test_worksheets_are_offered_like_the_problem_or_not_at_all(client):
    order = re.search(r'href="(worksheet[^"]*)"', client.get(Link(TWO_PHASE).to("save")).text)[1]
    form = client.get(order.replace("&amp;", "&")).text
    assert '<option value="two-phases" selected>' in form
    for link in (TABLE, WHOLE):
        assert 'href="worksheet' not in client.get(link.to("save")).text


def test_an_answer_that_is_only_the_relaxations_says_so_first(client):
    page = client.get(WHOLE.but(step="last").to()).text
    assert page.count("declared integer") == 1
    assert page.index("declared integer") < page.index('id="telling"')


def test_a_lessons_exercise_leads_back_to_it(client):
    lesson = lesson_named("first-pivot")
    page = client.get(lesson.practice).text
    assert f'<a href="{lesson.address}">Lesson {lesson.number}: {lesson.title}</a></h1>' in page


def test_a_story_stays_in_sight_above_the_grid(client):
    story = "A joiner makes <b>tables</b> and chairs, and has 40 hours."
    page = client.post("./", data={"problem": story, "edit": "grid"}).text
    assert '<p class="remarks">A joiner makes &lt;b&gt;tables' in page


def test_a_table_of_pairs_is_offered_as_a_game_alone(client):
    page = client.post("preview", data={"problem": "(3,3) (0,5)\n(5,0) (1,1)"}).text
    assert re.findall("Read it as [^<]*", page) == ["Read it as a game"]


def test_a_players_caption_is_no_row_of_names(client):
    page = client.post("preview", data={"problem": "Player A payoff matrix\n3 -1 2\n-2 4 1"}).text
    assert "zero-sum game" in page
    assert "one name for each column" not in page
