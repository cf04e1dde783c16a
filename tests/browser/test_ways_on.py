"""Places where a newcomer could be left with no way on, or with the wrong thing in sight."""

import re

import pytest
from playwright.sync_api import expect

from app.content.gallery import EXAMPLES
from app.links import Link
from tests.support import TWO_PHASE, WORKSHOP, dense_problem

pytestmark = pytest.mark.long


def test_a_new_method_is_applied_without_scrolling(open_page):
    page = open_page(Link(TWO_PHASE).to())
    page.locator("#options summary").click()
    page.locator("[name=method]").select_option("big-m")
    expect(page.get_by_role("button", name="Apply")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Apply").click()
    expect(page).to_have_url(re.compile("method=big-m"))


def test_a_typo_is_in_sight_on_a_phone(open_page):
    page = open_page("./", 390, 700)
    page.locator("#problem").fill("max 3x + 5y\n3x + 2y 18")
    page.locator("#solve").click()
    expect(page).to_have_url(re.compile("solve"))
    expect(page.locator(".fault")).to_be_in_viewport(ratio=0.9)


def test_homework_outlasts_a_visit_to_help_and_the_notations(open_page):
    page = open_page()
    page.locator("#problem").fill("max 5wheat\nwheat <= 9")
    page.get_by_role("link", name="Help").click()
    page.get_by_role("link", name="Choose the notation").click()
    page.locator("[data-notation=taha]").click()
    expect(page.locator("#problem")).to_have_value("max 5wheat\nwheat <= 9")
    expect(page.locator("[name=notation]")).to_have_value("taha")


def test_the_glossary_leads_back_to_the_step(open_page):
    page = open_page(Link(WORKSHOP, step="3").to())
    address = page.url
    page.locator(".term-link").first.click()
    page.get_by_role("button", name="Back to where you were").click()
    expect(page).to_have_url(address)


def test_a_lessons_example_leads_to_its_exercise(open_page):
    page = open_page("course?lesson=first-pivot")
    page.get_by_role("link", name="Watch the joiner").click()
    page.wait_for_load_state("networkidle")
    page.keyboard.press("End")
    page.get_by_role("link", name="Do one yourself").click()
    expect(page).to_have_url(re.compile("practice.*lesson="))


def test_the_last_slide_leads_to_the_dual_and_end_to_its_last_step(open_page):
    page = open_page(Link(WORKSHOP, view="present", step="6", beat="proof").to())
    page.get_by_role("link", name="Build the dual").click()
    expect(page.locator(".where")).to_contain_text("Duality")
    page.locator("#leave").click()
    expect(page.locator("#timeline")).to_be_visible()
    page.keyboard.press("End")
    expect(page.locator("#telling")).to_contain_text(re.compile(r"Step (\d+) of \1"))


def test_asking_the_room_starts_with_the_question_and_a_letter_answers_it(open_page):
    page = open_page(Link(WORKSHOP, view="present", step="4").to())
    page.keyboard.press("a")
    expect(page.locator(".lettered:not(.revealed)")).to_be_visible()
    page.keyboard.press("b")
    expect(page.locator(".lettered.revealed")).to_be_visible()
    expect(page.locator("#blank")).to_be_hidden()


def test_a_slide_tells_of_other_optima(open_page):
    page = open_page(EXAMPLES["many-optima"].link.but(view="present", step="last").to())
    expect(page.locator("#telling")).to_contain_text("There are other optima")


def test_a_tall_tableau_shows_its_pivot_headings_and_objective_row(open_page):
    for view in ("", "present"):
        page = open_page(Link(dense_problem(30), step="4", beat="ratio", view=view).to())
        for part in (".pivot", "thead .entering", ".costs .entering"):
            expect(page.locator(f".current {part}")).to_be_in_viewport(ratio=0.9)


def test_the_usual_worksheet_has_one_page_for_each_variant(open_page):
    page = open_page("worksheet?count=3&seed=1")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 3


def test_the_editors_options_follow_the_problem_and_its_method(open_page):
    page = open_page("")
    page.get_by_text("Options", exact=True).click()
    page.locator("#problem").fill("Use Vogel's method\ntransport\n1 2 5\n3 4 5\ndemand 4 6")
    expect(page.locator("#option-start option:checked")).to_have_text("Vogel")
    expect(page.get_by_role("button", name="Check my work")).to_be_hidden()
    page.locator("#problem").fill("max x + y\n2x + 2y <= 3\nx, y integer")
    expect(page.get_by_label("Pivot rule")).to_be_hidden()
    page.locator("#option-method").select_option("big-m")
    page.get_by_label("Pivot rule").select_option("bland")
    page.locator("#solve").click()
    expect(page.locator("#telling")).to_contain_text("Big M")
    assert "method=big-m&rule=bland" in page.url


@pytest.mark.parametrize(
    ("button", "page_name"),
    [
        ("Check my work", "Check my work"),
        ("Present this problem", "Step 1"),
        ("Slides and handouts", "Download"),
    ],
)
def test_the_first_screen_takes_its_problem_along(open_page, button, page_name):
    page = open_page("")
    page.locator("#problem").fill("max 4321x\nx <= 1")
    page.get_by_role("button", name=button).click()
    expect(page).to_have_title(re.compile(page_name))
    assert "4321" in page.content()


def test_a_fold_opens_into_sight_on_a_laptop(open_page):
    page = open_page("solve?step=last&problem=min+2x%2B3y;x%2By>=4;x%2B3y>=6", 1366, 700)
    page.get_by_text("What if?").click()
    expect(page.get_by_role("button", name="Go on from this basis")).to_be_in_viewport()
