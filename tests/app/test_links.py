import base64
import html
import re
import tomllib
import zlib
from pathlib import Path
from urllib.parse import parse_qsl, quote, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.links import Link
from app.packing import DamagedLinkError, pack, unpack
from app.server.forms import query_fields
from engine import families
from engine.core.catalogues import LOCALES
from engine.core.errors import TooLargeError
from tests.support import dense_problem

KEPT = tomllib.loads((Path(__file__).parents[1] / "fixtures/links.toml").read_text("utf-8"))


@given(st.text(st.characters(exclude_characters="\r", codec="utf-8"), max_size=600))
def test_a_link_gives_back_its_problem(text):
    link = Link(text, rule="bland", pivots="1:2,2:1", step="3")
    assert Link.read(dict(parse_qsl(urlsplit(link.to()).query))) == link


@pytest.mark.parametrize("digits", [1, 2, 6, 12])
def test_a_ten_by_ten_link_is_under_2000_characters(digits):
    link = Link(
        dense_problem(10, digits), rule="greatest-improvement", step="12", beat="operations"
    )
    assert link.fits
    assert len("https://maths.example.edu/simplex-tutor/" + link.to()) < 2000


def test_a_cut_link_says_so_and_recovers_its_start():
    text = dense_problem(10)
    with pytest.raises(DamagedLinkError, match="cut short") as caught:
        unpack(pack(text)[:-60])
    assert len(caught.value.recovered) > 400
    assert text.startswith(caught.value.recovered)


def test_the_size_limit_holds_once_unpacked():
    with pytest.raises(TooLargeError, match="limit"):
        unpack("1." + base64.urlsafe_b64encode(zlib.compress(b"x" * 3_000_000)).decode())


@pytest.mark.parametrize("name", KEPT)
def test_links_that_people_may_have_kept_still_open_at_their_step(client, name):
    page = client.get(KEPT[name]["link"])
    assert page.status_code == 200
    assert f"<title>{KEPT[name]['title']}" in page.text
    assert KEPT[name]["heading"] in re.sub("<[^>]*>", "", page.text)


def test_the_kept_links_cover_every_page_method_option_and_language():
    parts = [urlsplit(one["link"]) for one in KEPT.values()]
    given = {pair for part in parts for pair in parse_qsl(part.query)}
    options = families.options()
    assert options.keys() - dict(given).keys() == set()
    wanted = {(name, value) for name, one in options.items() for value in [*one.values][1:]}
    assert wanted | {("lang", code) for code in LOCALES if code != "en"} <= given
    assert {"course", "formulate", "write", "check", "notation"} <= {part.path for part in parts}


MADE = Link("max 3x + 12y\nx + y ≤ 40\nx + 3y <= 65", rule="bland", step="4")


def text_in_editor(response):
    return html.unescape(re.search(r"<textarea[^>]*>\n(.*)</textarea>", response.text, re.S)[1])


@pytest.mark.parametrize("link", [MADE, Link(dense_problem(10), step="3")], ids=["plain", "packed"])
def test_a_link_cut_anywhere_in_its_problem_says_so(client, link):
    address = link.to()
    start = re.search("&(seal|z)=", address).end()
    for end in range(start, len(address), 1 + len(address) // 150):
        response = client.get(address[:end])
        assert response.status_code == 422, address[:end]
        assert re.search("link is (cut short|damaged)", response.text), address[:end]
        assert link.problem.startswith(text_in_editor(response))


def test_a_cut_link_keeps_its_options(client):
    assert '<option value="bland" selected>' in client.get(MADE.to()[:-3]).text


@pytest.mark.parametrize(
    "mangle",
    [
        lambda address: address + ").",
        lambda address: address.replace("&", "&amp;"),
        lambda address: address.replace("%", "%25"),
        lambda address: address.replace("%", "%25").replace("+", "%2B"),
        lambda address: address.replace("%2B", "+"),
        lambda address: address.replace("+", "%20").replace("%2B", "+"),
        lambda address: address.replace("%0A", "%0D%0A"),
        lambda address: "solve?" + quote(address.partition("?")[2], safe=""),
        lambda address: address + "&utm_source=mail",
    ],
)
def test_a_link_that_mail_has_mangled_opens_whole(mangle):
    assert Link.read(query_fields(mangle(MADE.to()).partition("?")[2])) == MADE


def test_a_full_stop_that_was_left_outside_a_link_is_put_back():
    link = Link("max x; x <= 4.")
    assert Link.read(query_fields(link.to().partition("?")[2][:-1])) == link


def test_a_changed_problem_is_shown_for_checking_and_not_solved(client):
    response = client.get(MADE.to().replace("12y", "13y"))
    assert response.status_code == 422
    assert "damaged or changed" in response.text
    assert text_in_editor(response) == MADE.problem.replace("12y", "13y")


def test_pluses_typed_into_an_address_bar_stay_pluses():
    assert query_fields("problem=max%203x+2;x<=4")["problem"] == "max 3x+2;x<=4"
