"""Run a lecture once, for both the site and the downloadable notebook."""

import ast
import json
import os
import re
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
from myst_nb.core.read import read_myst_markdown_notebook
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from .. import LECTURES, cache, prepare_kernels, where
from . import palette, solutions, values


class LectureError(ValueError):
    """Lectures cannot be read or run. Each cause begins with its file and line."""


def source(name: str) -> Any:
    """A lecture as a notebook that has not been run."""
    file = LECTURES / f"{name}.md"
    text = file.read_text(encoding="utf-8-sig")
    try:
        notebook = read_myst_markdown_notebook(text, add_source_map=True, path=file)
    except Exception as error:  # YAML's, nbformat's, and a private kind of myst-nb's
        # A cell is "at" its line. YAML counts from the second line of the file.
        cell = re.findall(r"at line (\d+)", str(error))
        header = re.findall(r"line (\d+), column", str(error))
        before = int(cell[0]) - 1 if cell else int(header[-1]) if header else 0
        refused = str(getattr(error, "instance", ""))  # by nbformat
        raise LectureError(f"{where(file, refused, before)}: {error}") from None
    # The reader drops the blank lines before a text, and forgets to count them.
    lines, starts = text.split("\n"), notebook.metadata.source_map
    for i, cell in enumerate(notebook.cells):
        while cell.cell_type == "markdown" and not lines[starts[i]]:
            starts[i] += 1
    return notebook


def running_tags(cell: Any) -> list[str]:
    """Those of a cell's tags that change how it runs."""
    tags = cell.metadata.get("tags", [])
    return [tag for tag in ("raises-exception", "skip-execution") if tag in tags]


def _with_results(name: str) -> Any:
    """A lecture with its outputs, and in each cell's metadata the values it quotes."""
    notebook = source(name)
    cells = {
        line: cell
        for line, cell in zip(notebook.metadata.source_map, notebook.cells, strict=True)
        if cell.cell_type == "code" or values.fields(cell)
    }
    # The prose is left out, so that rewording it runs nothing.
    work = [
        (c.source * (c.cell_type == "code"), running_tags(c), values.fields(c))
        for c in cells.values()
    ]
    run = partial(_run, name, dict(zip(cells, work, strict=True)))
    results = json.loads((cache.folder(name, work, run) / "results.json").read_bytes())
    for cell, (outputs, draws, texts) in zip(cells.values(), results, strict=True):
        cell.metadata.quoted = texts
        if cell.cell_type == "code":
            cell.outputs = nbformat.from_dict(outputs)
        if draws:  # for book.css
            cell.metadata.tags = [*cell.metadata.get("tags", []), "drawing"]
    return notebook


def executed(name: str) -> Any:
    """A lecture with its outputs, and its computed numbers written into the text."""
    notebook = _with_results(name)
    for cell in notebook.cells:
        values.fill(cell, cell.metadata.pop("quoted", {}).__getitem__)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    return notebook


def quoted(name: str) -> dict[tuple[str, str], set[str]]:
    """The texts that each expression and format gives, outside the solutions."""
    notebook = _with_results(name)
    solutions.cut(name, notebook)
    texts = defaultdict(set)
    for cell in notebook.cells:
        for field in values.fields(cell):
            texts[values.split(field)].add(cell.metadata.quoted[field])
    return texts


def side_by_side(jobs: Iterable[Callable[[], Any]]) -> list[Any]:
    """Do the jobs, one to a processor. A lecture's thread only waits for its kernel."""
    prepare_kernels()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        started = [pool.submit(job) for job in jobs]
    errors = [job.exception() for job in started]
    if causes := [str(error) for error in errors if isinstance(error, LectureError)]:
        raise LectureError("\n".join(causes))
    return [job.result() for job in started]


@contextmanager
def _kernel(cells: list[Any]) -> Iterator[NotebookClient]:
    """It works in a copy of lectures/, so that what a cell writes changes no source."""
    # Beside the original, so that a path beginning with ".." means the same.
    with TemporaryDirectory(
        prefix=".running-", dir=LECTURES.parent, ignore_cleanup_errors=True
    ) as copy:
        skip = shutil.ignore_patterns(".*", "*.ipynb")
        shutil.copytree(LECTURES, copy, ignore=skip, dirs_exist_ok=True)
        client = NotebookClient(
            nbformat.v4.new_notebook(cells=cells),
            kernel_name="python3",
            timeout=600,
            coalesce_streams=True,
            resources={"metadata": {"path": copy}},
        )
        with client.setup_kernel():
            yield client


def _run(name: str, work: dict[int, Any], folder: Path) -> None:
    """`work` has the code, tags and fields of each cell, under its line in the file."""
    print(f"running {name}.md", flush=True)
    prepare_kernels()
    file = LECTURES / f"{name}.md"
    cells = [
        nbformat.v4.new_code_cell(code, metadata={"tags": tags})
        for code, tags, _ in work.values()
    ]
    results, causes = [], []
    with _kernel(cells) as client:
        for i, (line, (*_, fields)) in enumerate(work.items()):
            try:
                client.execute_cell(cells[i], i)
            except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
                causes.append(_cause(error, cells[i].source, file, line))
                break
            shown = (output.get("data", {}) for output in cells[i].outputs)
            drawings = [palette.shrink_output(d) for d in shown if "image/png" in d]
            texts, failures = _evaluate(client, fields)
            for field, failure in failures.items():
                role = f"{{value}}`{field}`"
                place = where(file, role.partition("\n")[0], line)
                causes.append(f"{place}: {role}: {failure}")
            results.append([cells[i].outputs, drawings and all(drawings), texts])
    if causes:
        raise LectureError("\n".join(causes))
    (folder / "results.json").write_text(json.dumps(results), encoding="utf-8")


def _cause(error: Exception, code: str, file: Path, start: int) -> str:
    """Why a cell failed, at the first line that IPython's traceback names."""
    if not isinstance(error, CellExecutionError):
        return f"{where(file, '', start - 1)}: {error}"
    traceback = re.sub(r"\x1b\[[\d;]*m", "", str(error))
    number, *_ = *re.findall(r"In ?\[\d+\], line (\d+)", traceback), 1
    lines = code.strip("\n").split("\n")[: int(number)]
    place = where(file, lines[-1], start + len(lines) - 1)
    return f"{place}: {error.ename}: {error.evalue}"


def _evaluate(client: Any, fields: list[str]) -> tuple[dict[str, str], dict[str, str]]:
    """Ask the kernel for each field's text, leaving its variables as they are.

    Returns the texts, and the error of each field that has none.
    """
    texts: dict[str, str] = {}
    failures: dict[str, str] = {}
    if not fields:
        return texts, failures
    call = "__import__('tools.running.values').running.values.quote(({}), {!r})"
    asked = {field: call.format(*values.split(field)) for field in fields}
    reply = client.wait_for_reply(
        client.kc.execute("", silent=True, user_expressions=asked)
    )
    for field, answer in reply["content"]["user_expressions"].items():
        if answer["status"] == "ok":
            texts[field] = ast.literal_eval(answer["data"]["text/plain"])
        else:
            failures[field] = f"{answer['ename']}: {answer['evalue']}"
    return texts, failures
