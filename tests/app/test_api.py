import pytest

from app import schema
from app.content.gallery import EXAMPLES
from app.routes import api
from tests.support import WORKSHOP

URL = "/api/v1/trace"


def test_the_trace_of_a_worked_example(client):
    answer = client.post(URL, json={"problem": WORKSHOP}).json()
    assert (answer["status"], answer["objective"]) == ("optimal", "86/7")
    assert answer["certificate"] == {"duals": ["22/7", "5/7"]}
    assert answer["problem"]["bounds"] == {"x1": ["0", None], "x2": ["0", None]}
    step = next(step for step in answer["steps"] if step["pivot"])
    assert (step["entering"], step["leaving"], step["pivot"]) == ("x1", "s1", [1, 1])
    assert step["ratios"] == ["3/2", "4"]
    assert step["state"] == {
        "columns": ["x1", "x2", "s1", "s2"],
        "basis": ["s1", "s2"],
        "rows": [["2", "1", "1", "0"], ["1", "4", "0", "1"]],
        "rhs": ["3", "4"],
        "reduced_costs": ["-7", "-6", "0", "0"],
        "value": "0",
    }


@pytest.mark.parametrize("slug", EXAMPLES)
def test_answers_are_just_what_the_schema_describes(client, slug):
    example = EXAMPLES[slug]
    answer = client.post(URL, json={"problem": example.problem, **example.options}).json()
    assert answer["status"] == example.status
    assert schema.Trace.model_validate(answer).model_dump(mode="json", exclude_unset=True) == answer


def test_the_schema_is_published(client):
    responses = client.get("/openapi.json").json()["paths"][URL]["post"]["responses"]
    models = {
        code: r["content"]["application/json"]["schema"]["$ref"] for code, r in responses.items()
    }
    assert {code: name.split("/")[-1] for code, name in models.items()} == {
        "200": "Trace",
        "413": "Refusal",
        "422": "Refusal",
        "503": "Refusal",
    }


def test_a_refusal_has_its_place(client):
    response = client.post(URL, json={"problem": "max x\nx + <= 3"})
    assert response.status_code == 422
    assert response.json() == {
        "error": {"message": "A number or a variable must follow “+”.", "line": 2, "column": 3}
    }


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        (b"{", 422, "JSON object"),
        (b"[]", 422, "JSON object"),
        (b"\xff\xfe\xfd", 422, "cannot be read"),
        (b"{}", 422, "problem"),
        (b'{"problem": 4}', 422, "string"),
        (b'{"problem": "max x \\ud800"}', 422, ""),
        (b'{"problem": "max x", "rules": "bland"}', 422, "no option “rules”"),
        (b'{"problem": "%s"}' % (b"x" * 300_000), 413, "limit of 256 KB"),
        (b'{"problem": "%s"}' % (b"x" * 20_000_000), 413, "limit"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_every_refusal_has_one_shape(client, body, status, said):
    response = client.post(URL, content=body, headers={"Content-Type": "application/json"})
    assert response.status_code == status
    assert said in response.json()["error"]["message"]


def test_steps_too_long_for_one_answer_go_on_in_the_next(client, monkeypatch):
    whole = client.post(URL, json={"problem": WORKSHOP}).json()
    monkeypatch.setattr(api, "MOST_CHARACTERS", 1000)
    answers = [{"next_step": 1}]
    while first := answers[-1].get("next_step"):
        answers.append(client.post(URL, json={"problem": WORKSHOP, "first_step": first}).json())
    assert len(answers) > 2
    assert [step for answer in answers[1:] for step in answer["steps"]] == whole["steps"]
