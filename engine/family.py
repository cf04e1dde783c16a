"""The record in which a family of methods declares itself. Shared code knows no more of it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from engine.core.endings import Ending
from engine.core.messages import Words
from engine.core.options import Option, Options
from engine.core.problem import NoticeKind, Problem
from engine.core.run import Enough
from engine.core.steps import Step
from engine.core.trace import Trace
from engine.reading.work.table import Table
from engine.showing.json import Json, Schema
from engine.showing.notated_trace import NotatedTrace
from engine.showing.pictures.scene import Scene
from engine.showing.recognition import Recognition
from engine.tutoring.calling import Calling, no_calls
from engine.tutoring.exploring import Exploration
from engine.tutoring.finding import Finding
from engine.tutoring.marking import Marking
from engine.tutoring.mistakes import Mistake
from engine.tutoring.practice import only_told
from engine.tutoring.question import Asking
from engine.tutoring.traits import Trait


def _nothing(_: object) -> None:
    return None


@dataclass(frozen=True)
class Family:
    """Methods that work on one kind of state, and all that is done with their steps."""

    name: str
    # Each method's words on the page.
    methods: Mapping[str, Words]
    # Those of them that are made for this problem, the usual one first.
    methods_for: Callable[[Problem], Sequence[str]]
    # Raises OptionError for a problem or an option that the method cannot take.
    check_fit: Callable[[Problem, Options], None]
    solve: Callable[[Problem, Options, Enough | None], Trace]
    # Raises ProofError unless the ending is proved.
    check: Callable[[Problem, Ending], None]
    notated: type[NotatedTrace]
    # The `state` and other fields of each of these steps, which never include the first.
    steps_json: Callable[[Trace, Iterable[Step]], Iterator[Json]]

    options: Sequence[Option] = ()
    # Those of its methods that take no `pivots` of the user's own.
    without_pivots: Collection[str] = ()
    pages: Sequence[str] = ("solve", "practice")
    # The method that a course uses for a problem, where that is not the usual one.
    taught_with: Callable[[Problem], str | None] = _nothing
    # Options that change nothing in this problem's run by this method, and so get no field.
    idle_options: Callable[[Problem, str], Collection[str]] = lambda _problem, _method: ()
    # By option and value: a pattern, without accents, for the words that ask for it in a text.
    asked_by: Mapping[tuple[str, str], str] = field(default_factory=dict)
    # The kinds of notice that do not hold under its methods, which are offered beside them.
    remedies: Collection[NoticeKind] = ()
    questions: Asking = only_told
    # What a room can call out in presenter mode.
    calls: Calling = no_calls
    mistakes: Mapping[str, Mistake] = field(default_factory=dict)
    traits: Mapping[str, Trait] = field(default_factory=dict)
    # For the pages “explore” and “compare”, for “check”, and for “find”.
    exploration: type[Exploration] | None = None
    mark: Callable[[str, Problem | None, Mapping[int, Table | None]], Marking] | None = None
    find: Callable[[NotatedTrace, Sequence[str], str], Finding] | None = None
    methods_for_finding: Sequence[str] = ()
    # Match my book: a pasted tableau, and the problem that it may be of.
    recognise: Callable[[str, Problem | None], Recognition] | None = None
    # A picture of a problem that is still being typed.
    sketch: Callable[[Problem], Scene | None] = _nothing
    # The keys that it adds to a trace's JSON.
    answer_json: Callable[[Trace], Json | None] = _nothing
    sensitivity_json: Callable[[Trace], Json | None] = _nothing
    schema: Schema = field(default_factory=Schema)
