"""The product in Spanish, Portuguese and French."""

import re
from html import unescape

import pytest

import engine
from app.cli import COMMANDS, main
from app.content.course import LESSONS
from app.content.gallery import EXAMPLES
from app.links import Link
from engine import families
from engine.core.catalogues import language_named
from engine.core.language import in_language
from engine.core.messages import listed
from engine.core.numbers import Rational
from engine.showing.pictures.axes import spelt_point
from engine.showing.spelling import Spelling
from engine.showing.text import Name, joined, listing, math, plain, text
from engine.writing import as_payoffs, as_table, as_text
from tests.app.test_pseudo_pages import ADDRESSES, Reader
from tests.support import WORKSHOP
from tests.test_catalogues import OTHERS

# No other language on offer has these words, though Brazilian courses say “branch and bound”.
ENGLISH = re.compile(
    r"(?i)\b(?:the|and(?! bound)|with|is|of|this|your|step|row|which|each|from|not)\b"
)
each_language = pytest.mark.parametrize("code", OTHERS)


def in_(code, address):
    page, _, query = address.partition("?")
    return f"/{page.removeprefix('./')}?lang={code}&{query}"


def english_on(page, given=""):
    own = {word.lower() for word in ENGLISH.findall(given)}
    words = (unescape(words) for words in Reader(page).words)
    return [one for one in words if {w.lower() for w in ENGLISH.findall(one)} - own]


def ways_out_of(code, page):
    """Our own links and forms that would lose the language."""
    addresses = re.findall(r'<(?:a|form|button)\s[^<>]*?(?:href|action)="([^"#][^"]*)"', page)
    return [one for one in addresses if f"lang={code}" not in one and one[:6] != "?lang="]


@each_language
@pytest.mark.parametrize("view", [pytest.param("all", marks=pytest.mark.long), ""])
def test_the_gallery_has_no_english_left(client, code, view):
    for example in EXAMPLES.values():
        with in_language(language_named(code)):
            address = example.link.but(view=view, step="" if view else "last").to()
        page = client.get(address)
        assert (page.status_code, english_on(page.text)) == (200, []), address


@pytest.mark.long
@each_language
def test_every_kind_of_page_is_in_the_language_and_keeps_to_it(client, code):
    english = []
    for address in (*ADDRESSES.values(), *(lesson.address for lesson in LESSONS)):
        page = client.get(in_(code, address))
        assert page.status_code < 500, address
        if page.text.startswith("<!doctype"):
            assert f'<html lang="{code}' in page.text, address
            assert ways_out_of(code, page.text) == [], address
        if "own=" not in address:
            english += english_on(page.text, given=address.replace("+", " ").replace("%0A", " "))
    assert english == []


def test_no_cache_mixes_languages(client):
    address = Link(WORKSHOP, step="4", beat="ratio").to()
    before = client.get(address).text
    pages = [client.get(in_(code, address)).text for code in OTHERS]
    assert len({*pages, before}) == len(OTHERS) + 1
    assert client.get(address + "&unused=1").text.count("lang=") == before.count("lang=")
    assert "Which variable leaves?" in client.get(address + "&unused=2").text


def test_an_unknown_language_gives_a_page_in_english_and_a_refusal_in_the_api(client):
    assert '<html lang="en"' in client.get("/?lang=xx").text
    assert '<html lang="pt-BR"' in client.get("/?lang=pt-BR").text
    refusal = client.post("/api/v1/trace", json={"problem": WORKSHOP, "lang": "xx"})
    assert (refusal.status_code, "es, fr, pt" in refusal.text) == (422, True)


@each_language
def test_the_json_changes_in_its_words_alone(client, code):
    def answer(**more):
        sent = {"problem": "max 0.5x + y\nx + 2.5y <= 3", "notation": "hillier", **more}
        trace = client.post("/api/v1/trace", json=sent).json()
        words = [trace.pop("notices"), *(step.pop("explanation") for step in trace["steps"])]
        return trace, words

    (english, said), (other, translated) = answer(), answer(lang=code)
    assert english == other
    assert all(one != another for one, another in zip(said, translated, strict=True))
    refusal = client.post("/api/v1/trace", json={"problem": "max x\nx <= ?", "lang": code}).json()
    assert not ENGLISH.search(refusal["error"]["message"])


@each_language
def test_heavy_work_is_in_the_language_too(client, code):
    export = client.get(in_(code, Link(WORKSHOP).to("download.markdown"))).text
    assert len(export) > 1000
    assert not ENGLISH.search(export)


@each_language
def test_latex_can_set_every_letter(client, code):
    for slug in ("first-pivots", "graphical", "transport", "sensitivity"):
        export = client.get(in_(code, EXAMPLES[slug].link.to("download.latex"))).text
        assert export.count("\\begin{document}") == 1
        assert "U+" not in export


def test_the_terminal(tmp_path, capsys):
    (path := tmp_path / "problem.txt").write_text(WORKSHOP)
    assert main(["solve", str(path), "--lang", "es", "--numbers", "decimals"]) == 0
    printed = capsys.readouterr().out
    assert "holgura" in printed
    assert "12,2857" in printed
    assert not ENGLISH.search(printed)


@each_language
@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_the_terminals_help(capsys, code, command):
    with pytest.raises(SystemExit):
        main([*command.split(), "--lang", code, "--help"])
    printed = capsys.readouterr().out
    assert "--lang" in printed
    assert not re.findall(r"(?<![-\w])(?:the|of|default|usage|show)\b", printed)


def test_the_terminals_refusals_and_then_english_again(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["--lang", "es", "solve"])
    assert "faltan estos argumentos" in capsys.readouterr().err
    assert main(["--lang", "fr", "solve", str(tmp_path)]) == 2
    assert "c’est un dossier" in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main(["solve"])
    assert "arguments are required" in capsys.readouterr().err


@each_language
def test_the_apis_reference_is_translated_and_its_schema_is_not(client, code):
    page = client.get(in_(code, "docs")).text
    assert english_on(page, given="Step") == []
    assert "`" not in page
    assert client.get(in_(code, "openapi.json")).json() == client.get("/openapi.json").json()


@each_language
@pytest.mark.parametrize(
    "typed",
    [
        "transport max\n1 2 5\n3 4 5\ndemand 4 6",
        "assignment\n1 2\n3 5",
        "title: Two\ngame\n1 -1\n-1 2",
        "game payoffs\n1 0 2 4\n0 1 3 5\n0 0 1 7",
        "max x + y + z + w\nx + y + z + w <= 4\nx, y integer\nz binary\nw free",
        "max x + y + z + w + v\nx + y + z + w + v <= 4\nx integer\ny, z binary\nw, v free",
    ],
)
def test_a_problem_is_written_in_the_language_and_read_in_any(code, typed):
    problem = engine.read(typed)
    with in_language(language_named(code)):
        if problem.table:
            written = as_table(problem.table)
        elif problem.game:
            written = as_payoffs(problem.game, problem.title)
        else:
            written = as_text(problem).text
    assert not re.search(r"\b(assignment|supply|demand|title|game|integer|binary|free)\b", written)
    again = engine.read(written)
    assert again == problem
    for part in ("title", "table", "game", "integers"):
        assert getattr(again, part) == getattr(problem, part)
    assert len(again.notices) <= len(problem.notices)


@pytest.mark.parametrize(
    ("code", "typed", "shown"),
    [
        ("es", "F2 - 3F1; intercambiar F1 y F2", "F2"),
        ("pt", "linha 2 - 3L1; trocar L1 com L2", "L2"),
        ("fr", "L2 <- L2 - 3L1; échanger L1 et L2", "L2"),
    ],
)
def test_rows_go_by_the_languages_letter(code, typed, shown):
    system = engine.read("x + y = 2\n3x + y = 4")
    trace = engine.trace(system, operations=typed)
    assert trace.steps == engine.trace(system, operations="R2 - 3R1; swap R1 R2").steps
    with in_language(language_named(code)):
        assert shown in str(families.notated(trace).story(2).title)


def test_a_downloads_name_keeps_its_accented_letters_plain(client):
    reply = client.get(Link("Devolução à vista\nmax x\nx <= 1").to("/download.markdown"))
    assert 'filename="devolucao-a-vista.md"' in reply.headers["content-disposition"]


def test_lists_of_numbers_stay_unambiguous():
    with in_language(language_named("fr")):
        assert plain(joined([Rational(5, 2), Rational(3)], ", "), decimals=True) == "2,5 ; 3"
        assert plain(joined([Rational(2), Rational(3)], ", ")) == "2, 3"
        assert plain(spelt_point((Rational(9, 2), Rational(3)), Spelling())) == "(9/2 ; 3)"
        assert plain(text(5000)) == "5 000"


def test_spanish_says_x_e_y():
    with in_language(language_named("es")):
        assert plain(listing([Name("x"), math(Name("y"), " = 2")])) == "x e y = 2"
        assert (str(listed("xy")), str(listed("xz"))) == ("x e y", "x y z")
