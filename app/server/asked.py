"""What a request to a page asks for."""

import re
from dataclasses import dataclass
from functools import cached_property

from app.links import Link
from app.packing import PACKED, SEAL
from app.screens.editor import from_grid
from app.screens.options import WAS, without_stale_choices
from app.screens.stepper import Stepper
from app.screens.table_grid import posted_grid
from app.server.forms import form_fields, query_fields
from app.solving import traces


@dataclass(frozen=True)
class Asked:
    """A request as plain data, which any process can answer. Nothing is parsed until it is used.

    `path` is from the site's root, and `own_base` is that root's address as the server sees it.
    """

    path: str
    query: str = ""
    body: bytes | None = None
    content_type: str = ""
    wants_fragment: bool = False
    takes_gzip: bool = False
    own_base: str = ""

    @property
    def is_post(self) -> bool:
        return self.body is not None

    @cached_property
    def _form(self) -> tuple[dict[str, str], bytes | None]:
        return form_fields(self.body or b"", self.content_type)

    @property
    def posted(self) -> dict[str, str]:
        return self._form[0]

    @property
    def file(self) -> bytes | None:
        return self._form[1]

    @cached_property
    def fields(self) -> dict[str, str]:
        """The query's, with a posted form's over them."""
        fields = query_fields(self.query)
        if "problem" in self.posted:
            fields = {name: value for name, value in fields.items() if name not in (PACKED, SEAL)}
        return fields | self.posted

    @property
    def base(self) -> str:
        """The site's public address. Behind a proxy only the browser knows it, and sends it."""
        told = self.fields.get("base", "")
        return told if re.fullmatch(r"https?://[^\s?#]{1,200}/", told) else self.own_base

    @cached_property
    def sent(self) -> Link:
        return Link.read(self.fields)

    @cached_property
    def link(self) -> Link:
        """With the problem that the grid's boxes hold, if the editor sent those."""
        link = self.sent
        if grid := posted_grid(self.fields):
            editing = from_grid(link, grid)
            if editing.preview.error:
                raise editing.preview.error
            link = editing.link
        return self.refreshed(link)

    def refreshed(self, link: Link) -> Link:
        return without_stale_choices(link, self.posted[WAS]) if WAS in self.posted else link

    @cached_property
    def stepper(self) -> Stepper:
        return Stepper(self.link, traces.view(self.link))
