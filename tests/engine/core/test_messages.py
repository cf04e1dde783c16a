import pickle

import pytest

from engine.core.errors import InputError
from engine.core.messages import Message, in_language, listed, message, plural, quoted, sentences
from tests.pseudo import PSEUDO, accented, english_in


@pytest.mark.parametrize(
    ("made", "english"),
    [
        (message("{name} is free.", name="{x}"), "{x} is free."),
        (plural("One row.", "{count:,} rows.", 1), "One row."),
        (plural("One row.", "{count:,} rows.", 1200), "1,200 rows."),
        (listed([]), ""),
        (listed("a"), "a"),
        (listed("abc"), "a, b and c"),
        (listed("abcde", most=3), "a, b and 3 more"),
        (listed([quoted("a \n b"), quoted("abcdef", most=4)]), "“a b” and “abc…”"),
        (sentences(message("One."), None, message("Two.")), "One. Two."),
    ],
)
def test_a_message_is_data_that_is_worded_in_english(made, english):
    assert str(made) == f"{made}" == english
    assert {pickle.loads(pickle.dumps(made))} == {made}


def test_a_message_is_worded_in_the_language_in_which_it_is_shown():
    error = InputError(listed(["x", "y", quoted("z")]), 2)
    with in_language(PSEUDO):
        assert str(error) == "⟦⟦Ĺíñé 2⟧: x, y áñð ⟦“z”⟧⟧"
    assert str(error) == "Line 2: x, y and “z”"


def test_a_program_may_refuse_with_plain_text():
    error = pickle.loads(pickle.dumps(InputError("No {x}.", 2, 3)))
    assert (error.message, str(error)) == ("No {x}.", "Line 2, column 3: No {x}.")


def test_the_pseudo_language_finds_what_escapes():
    assert accented("Put $x = {value}$ in {row}") == "⟦Þúţ $x = {value}$ íñ {row}⟧"
    with in_language(PSEUDO):
        assert english_in(f"Both {listed(['are', 'Wood'])}", given="wood") == ["Both", "are"]
        with pytest.raises(AssertionError, match="does not extract"):
            str(Message("Made at run time."))
