"""The options that a page offers, and what becomes of them when the problem changes."""

import html
import re
from urllib.parse import parse_qsl

import pytest

from app.content.gallery import EXAMPLES
from app.links import Link
from tests.support import TWO_PHASE, WORKSHOP

ASSIGNMENT = "assignment\n9 2 7\n6 4 3\n5 8 1"
SYSTEM = "x + y = 3\nx - y = 1"


def methods_on(page):
    select = re.search('<select name="method"[^>]*>(.*?)</select>', page, re.S)[1]
    return dict(re.findall('value="([^"]*)"( selected)?', select))


@pytest.mark.parametrize(
    ("text", "in_use"),
    [(WORKSHOP, "two-phase"), (SYSTEM, "gauss-jordan"), (ASSIGNMENT, "transport")],
)
def test_every_method_on_offer_runs_and_the_one_in_use_is_chosen(client, text, in_use):
    offered = methods_on(client.get(Link(text).to()).text)
    assert [name for name, chosen in offered.items() if chosen] == [in_use]
    assert len(offered) > 1
    for method in offered:
        assert client.get(Link(text, method=method).to()).status_code == 200


def submitted(client, link, page="./", **changes):
    """The options in the link that a page's form leads to."""
    was = re.search('name="was" value="([^"]*)"', client.get(link.to(page)).text)[1]
    fields = {"problem": link.problem, **link.settings, "was": html.unescape(was), **changes}
    response = client.post("solve", data=fields, follow_redirects=False)
    assert response.status_code == 303
    query = dict(parse_qsl(response.headers["location"].partition("?")[2]))
    return {name: value for name, value in query.items() if name in link.options}


OWN = Link(WORKSHOP, pivots="2:2", method="big-m", presolve="on")
KEPT = {"method": "big-m", "presolve": "on"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, KEPT | {"pivots": "2:2"}),
        ({"problem": WORKSHOP.replace("\n", "\r\n")}, KEPT | {"pivots": "2:2"}),
        ({"problem": TWO_PHASE}, KEPT),
        ({"problem": TWO_PHASE, "pivots": "1:1"}, KEPT | {"pivots": "1:1"}),
        ({"method": "dual"}, KEPT | {"method": "dual"}),
        ({"rule": "bland"}, KEPT | {"rule": "bland", "pivots": "2:2"}),
        ({"problem": SYSTEM}, {}),
        ({"problem": ASSIGNMENT}, {"method": "hungarian"}),
        ({"problem": ASSIGNMENT, "method": "transport"}, {"method": "transport"}),
    ],
)
def test_a_choice_goes_when_what_it_was_made_for_has_changed(client, changes, expected):
    assert submitted(client, OWN, **changes) == expected


def test_a_table_keeps_its_pivots_when_the_menu_names_its_method(client):
    link = EXAMPLES["transport"].link.but(method="", pivots="1:3")
    assert submitted(client, link, "solve", method="transport")["pivots"] == "1:3"


def test_the_editor_unfolds_its_options_only_for_a_fault_among_them(client):
    def is_unfolded(**fields):
        return '<details class="fold" open>' in client.post("solve", data=fields).text

    assert not is_unfolded(problem="max x +", rule="dantzig", method="big-m")
    assert is_unfolded(problem=WORKSHOP, pivots="9:9")


@pytest.mark.parametrize(
    "text", ["max 3x + 2y\n2x + y <= 5\nx + 3y <= 7\nx, y integer", ASSIGNMENT]
)
def test_own_pivots_are_offered_only_where_the_method_takes_them(client, text):
    offers = set()
    for method in methods_on(client.get(Link(text).to()).text):
        page = client.get(Link(text).but(method=method).to())
        tried = client.get(Link(text).but(method=method, pivots="1:1").to())
        if page.status_code == 200:
            is_offered = 'name="pivots" value="" placeholder' in page.text
            assert is_offered == ("takes no pivots of your own" not in tried.text), method
            offers.add(is_offered)
    assert offers == {True, False}


def fields_in(page):
    """By name: a list's labels, or nothing for a box. Hidden ones are left out."""
    shown = re.findall(r'<label>[^<]*<(?:select|input) name="(\w+)"(.*?)</label>', page, re.S)
    return {name: re.findall(">([^<]+)</option>", rest) for name, rest in shown}


def typed_into_the_editor(client, text, **chosen):
    was = html.unescape(re.search('name="was" value="([^"]*)"', client.get("./").text)[1])
    return client.post("preview", data={"problem": text, "was": was, **chosen}).text


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (WORKSHOP, {"method", "rule", "presolve", "after", "pivots"}),
        (
            "max x + y\nx + y <= 1\ny free",
            {"method", "rule", "free", "presolve", "after", "pivots"},
        ),
        ("transport\n1 2 5\n3 4 5\ndemand 4 6", {"start", "zero", "pivots"}),
        (ASSIGNMENT, {"method"}),
        ("max x + y\n2x + 2y <= 3\nx, y integer", {"method", "branch", "side", "order", "bounds"}),
        ("game\n1 -1\n-1 2", {"method", "dominance", "pivots"}),
    ],
)
def test_the_editors_options_follow_what_is_typed(client, text, names):
    fields = fields_in(typed_into_the_editor(client, text))
    assert fields.keys() == names
    assert "Invert the matrix, for equations" not in fields.get("method", ())


def test_a_chosen_method_outlasts_a_half_typed_problem(client):
    page = typed_into_the_editor(client, "max 3x\nx <= 1", method="graphical")
    assert 'value="graphical" selected' in page
    assert 'name="was"' not in typed_into_the_editor(client, "max 3x +", method="graphical")


TABLE = "\n1 2 5\n3 4 5\ndemand 4 6"
WHOLE = "\nmax x + y\n2x + 2y <= 3\nx, y integer"


@pytest.mark.parametrize(
    ("text", "changes", "expected"),
    [
        ("Solve by the Big-M method:\n" + TWO_PHASE, {}, {"method": "big-m"}),
        ("Resolver por el método gráfico\n" + WORKSHOP, {}, {"method": "graphical"}),
        ("Use the dual simplex method\n" + TWO_PHASE, {"method": "two-phase"}, {}),
        ("Use big M, and then two phases\n" + TWO_PHASE, {}, {}),
        ("Use Vogel's method\ntransport" + TABLE, {}, {"start": "vogel"}),
        ("Use Vogel's method\ntransport" + TABLE, {"start": "northwest"}, {}),
        ("Use Gomory's method" + WHOLE, {}, {"method": "gomory"}),
        ("Gomory's farm\n" + WORKSHOP, {}, {}),
        ("Vogel and sons\n" + WORKSHOP, {}, {}),
    ],
)
def test_a_method_that_the_text_asks_for_is_chosen_and_named(client, text, changes, expected):
    assert submitted(client, Link(WORKSHOP), problem=text, **changes) == expected
    assert ("As the text asks" in typed_into_the_editor(client, text, **changes)) == bool(expected)


def test_a_link_keeps_its_method_whatever_its_text_asks_for(client):
    page = client.get(Link("Use the big M method\n" + TWO_PHASE).to()).text
    assert methods_on(page)["two-phase"]


def test_a_method_that_does_not_suit_leaves_a_way_on(client):
    refused = client.get(Link(WORKSHOP, method="hungarian").to())
    assert 'name="by" value=""' in refused.text
    assert submitted(client, Link(WORKSHOP, method="hungarian"), by="") == {}


def test_decomposition_is_offered_only_where_there_can_be_blocks(client):
    assert "dantzig-wolfe" not in methods_on(client.get(Link(WORKSHOP).to()).text)
    blocks = Link("max x + y\nx + y <= 3\nx <= 2\ny <= 2")
    assert "dantzig-wolfe" in methods_on(client.get(blocks.to()).text)
