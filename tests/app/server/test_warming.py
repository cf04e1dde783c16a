"""A fresh server has nothing left to load, which would spend its first request's budget."""

import subprocess
import sys

SCRIPT = """
import asyncio, math, sys
from app.main import app
from app.server.buffering import SCHEDULED, BufferedRequest
from app.server.warming import warm_up
from engine.core import catalogues

async def main():
    await warm_up(app)
    modules, languages = set(sys.modules), catalogues._language.cache_info().currsize
    for path, query in [("/", b""), ("/solve", b"lang=es&step=3&problem=max+x;x<=1")]:
        scope = {"type": "http", "method": "GET", "path": path, "headers": [], SCHEDULED: True}
        request = BufferedRequest(scope | {"query_string": query})
        assert (await request.response_from(app, math.inf)).status_code == 200
    print(set(sys.modules) - modules, len(catalogues.LOCALES) - languages)

asyncio.run(main())
"""


def test_the_first_pages_load_no_module_and_no_catalogue():
    assert subprocess.check_output([sys.executable, "-c", SCRIPT], text=True) == "set() 0\n"
