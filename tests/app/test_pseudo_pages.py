"""In the pseudo-language, no page, export or script has any English of its own left."""

import re
from gettext import NullTranslations
from html.parser import HTMLParser
from urllib.parse import parse_qsl, urlsplit

import pytest
from fastapi.testclient import TestClient

from app.content.gallery import EXAMPLES
from app.content.glossary import with_terms
from app.drawing.assets import FILES
from app.drawing.rendering import render
from app.links import Link
from app.main import app
from app.routes.checking import SAMPLE
from app.server.buffering import SCHEDULED, BufferedRequest
from app.solving import traces
from app.terminal import trace_text
from engine.core.language import in_language
from tests.browser.kinds import KINDS, LEAVE, RATIO
from tests.pseudo import PSEUDO, english_in
from tests.support import WORKSHOP

# Names, and words of the language in which problems are typed.
NAMES = "Simplex Tutor CPLEX LP MPS CSV Markdown max min swap host"
# What a page shows beside its link's problem.
ALSO_GIVEN = {
    "editor": EXAMPLES["first-pivots"].problem,
    "examples": " ".join(example.problem for example in EXAMPLES.values()),
    "marked work": SAMPLE["problem"],
    "corrected work": SAMPLE["problem"],
    "damaged link": WORKSHOP,
}
ADDRESSES = {kind: address for kind, (address, *_) in KINDS.items()} | {
    "offline": Link(WORKSHOP).to("download.html"),
    "picture": Link(WORKSHOP).to("download.svg"),
    "decimals": Link("max x\n3x <= 1", step="last", numbers="decimals").to(),
    "no such step": Link(WORKSHOP, step="99").to(),
    "bad order": "generate?trait=plain&seed=x",
    "bad work": "check?work=1+2+%3F",
}
# The states that a browser reaches by a click.
ANSWERS = {
    "wrong decision": {"pick": "2"},
    "hint": {"hint": "1"},
    "cells": {"check": "1"},
    "explore": {"pick": "2:1"},
}


class Reader(HTMLParser):
    """All that a page shows or says, but for code and what is typed."""

    CODE = ("script", "style", "code", "pre", "textarea")
    SAID = ("title", "aria-label", "placeholder", "alt", "data-title", "data-remark")

    def __init__(self, page):
        super().__init__()
        self.words, self.code = [], None
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.code = self.code or (tag if tag in self.CODE else None)
        own = dict(attributes)
        # The switch and the API's schema say which language they are in.
        self.code = self.code or (tag if "lang" in own and tag != "html" else None)
        is_summary = "description" in own.get("name", own.get("property", ""))
        for name, value in attributes:
            is_for_scripts = tag == "body" and name.startswith("data-")
            if name in self.SAID or is_for_scripts or (is_summary and name == "content"):
                self.words.append(re.sub(r"\{\w+\}", "", value))

    def handle_endtag(self, tag):
        self.code = None if tag == self.code else self.code

    def handle_data(self, data):
        if not self.code:
            self.words.append(data.replace("{count}", ""))


def client_in(language):
    """The pool's processes would not have the language, so every request is answered here."""

    async def answered_here(scope, receive, send):
        with in_language(language):
            await app({**scope, SCHEDULED: True}, receive, send)

    return TestClient(answered_here)


@pytest.mark.parametrize("kind", ADDRESSES)
def test_a_page_has_no_english(kind):
    address, client = ADDRESSES[kind], client_in(PSEUDO)
    page = client.post(address, data=ANSWERS[kind]) if kind in ANSWERS else client.get(address)
    shown = " ".join(Reader(page.text).words)
    problem = dict(parse_qsl(urlsplit(address).query)).get("problem", "")
    given = f"{NAMES} {problem} {ALSO_GIVEN.get(kind, '')}"
    if kind == "api":
        given += " ".join(app.openapi()["components"]["schemas"])
    assert page.status_code < 500
    assert "⟦" in shown
    assert english_in(shown, given) == []


@pytest.mark.parametrize("again", [{"problem": "max x"}, {}])
def test_a_busy_page_has_no_english(again):
    with in_language(PSEUDO):
        page = render("error.html", message="", root="", again=again).body.decode()
    assert english_in(" ".join(Reader(page).words), NAMES) == []


@pytest.mark.parametrize("kind", ["markdown", "csv"])
def test_a_written_export_has_no_english(kind):
    text = client_in(PSEUDO).get(Link(WORKSHOP).to(f"download.{kind}")).text
    assert english_in(text, f"{NAMES} {WORKSHOP}") == []


def test_the_terminal_has_no_english():
    with in_language(PSEUDO):
        text = "\n".join(trace_text(traces.view(Link(WORKSHOP)).notated))
    assert english_in(text, f"{NAMES} {WORKSHOP}") == []


@pytest.mark.parametrize("address", [RATIO.to(), LEAVE.to("practice")])
def test_no_words_are_kept_across_languages(address):
    english, pseudo = client_in(NullTranslations()), client_in(PSEUDO)
    english.get(address)
    assert "Apply" not in pseudo.get(address).text
    assert "⟦" not in english.get(address).text


def test_a_response_is_cached_for_one_language():
    request = BufferedRequest({"path": "/help"})
    english = request.digest
    with in_language(PSEUDO):
        assert request.digest != english


def test_the_glossary_links_the_words_of_the_current_language():
    def slugs(sentence):
        return [term.slug for _, term in with_terms(sentence) if term]

    assert slugs("A basic variable, ƀášíç ṽáŕíáƀĺé, slack.") == ["basis", "slack"]
    with in_language(PSEUDO):
        assert slugs("A basic variable, ƀášíç Ṽáŕíáƀĺé, slack.") == ["basis"]


def test_users_text_in_a_slot_is_escaped():
    link = Link("max `<b>x`\n`<b>x` <= 1", step="last")
    page = client_in(NullTranslations()).get(link.to()).text
    assert "A value for each of &lt;b&gt;x" in page
    assert "<b>x" not in page


def test_a_translation_with_quotes_stays_within_its_attribute():
    class Quoting(NullTranslations):
        def gettext(self, template):
            return template if "<" in template else f'"{template}"'

    words = Reader(client_in(Quoting()).get(RATIO.to()).text).words
    assert {'"Site"', '"Back (←)"'} <= set(words)


_LITERAL = re.compile(r"""//[^\n]*|/\*.*?\*/|"([^"\n]*)"|`([^`]*)`""", re.DOTALL)
_SELECTOR = re.compile(r"(?:^|[ ,(])[.#:\[][a-z]|[a-z][.#:\[][a-z]|^(?:\w+, )+\w+$")
_SENTENCE = re.compile(r"[A-Za-z]{2,} [a-z]{2,}|[A-Z][a-z]+[.?!…]|\} [a-z]{3,}")


def sentences_in(script):
    literals = ("".join(match) for match in _LITERAL.findall(script))
    return [one for one in literals if _SENTENCE.search(one) and not _SELECTOR.search(one)]


def test_no_script_holds_a_sentence():
    scripts = {name: FILES[name].decode() for name in FILES if re.fullmatch(r"\w+\.js", name)}
    assert len(scripts) > 15
    assert [(name, one) for name, text in scripts.items() for one in sentences_in(text)] == []


@pytest.mark.parametrize("script", ['tell("Link copied.")', "`(${n} times)`", 'x = "Done."'])
def test_a_sentence_in_a_script_is_found(script):
    assert sentences_in(script)


def test_no_style_holds_words():
    styles = "".join(text.decode() for name, text in FILES.items() if name.endswith(".css"))
    assert re.findall(r'content: *"[^"]*[A-Za-z]{2}', styles) == []
