"""Withhold a solution that lies inside another directive, a list or an included file.

sphinx-exercise's own switch is for the whole book, and of a solution in two parts it
drops only the line that opens it.
"""

import sys
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx_exercise.directive import SolutionDirective
from sphinx_exercise.nodes import solution_end_node, solution_node, solution_start_node

from .. import course


def withheld(app: Sphinx) -> list[str]:
    """The lectures whose solutions this build leaves out."""
    return [] if "for_notebooks" in app.tags else course.withheld()


def _withholds(env: Any) -> bool:
    return env.docname in (f"lectures/{name}" for name in withheld(env.app))


class Solution(SolutionDirective):
    """A withheld `solution` is not even read, so nothing of it is noted anywhere."""

    def run(self) -> list[nodes.Node]:
        return [] if _withholds(self.env) else super().run()


class RemoveTheRest(SphinxTransform):
    """Remove the solutions that were read, with the footnotes that only they cite."""

    # Footnotes have been linked, but labels and pictures are not yet collected.
    default_priority = 700

    def apply(self, **_: Any) -> None:
        for end in self.document.findall(_is_loose_end):
            sys.exit(
                f"{end.source}:{end.line}: a solution's two ends must stand at the "
                "same depth, with no heading between them"
            )
        if not _withholds(self.env):
            return
        gone: set[str] = set()
        for solution in list(self.document.findall(_is_solution)):
            gone |= self._remove(solution)
        for note in list(self.document.findall(nodes.footnote)):
            note["backrefs"] = [
                place for place in note["backrefs"] if place not in gone
            ]
            if not note["backrefs"]:
                gone |= self._remove(note)
        # A rule with nothing left to divide, such as the footnotes', would be an error.
        for rule in reversed(list(self.document.findall(nodes.transition))):
            following = rule.next_node(descend=False, ascend=True)
            if following is None or isinstance(following, nodes.transition):
                rule.parent.remove(rule)
        bibliography: Any = self.env.domains["cite"]
        cited = bibliography.citation_refs
        cited[:] = [
            c
            for c in cited
            if c.docname != self.env.docname or c.citation_ref_id not in gone
        ]

    def _remove(self, part: nodes.Element) -> set[str]:
        """Returns the ids that went with it."""
        part.parent.remove(part)
        inside = list(part.findall(nodes.Element))
        for name in (name for element in inside for name in element["names"]):
            self.document.nametypes.pop(name, None)
        return {anchor for element in inside for anchor in element["ids"]}


def _is_solution(node: nodes.Node) -> bool:
    if isinstance(node, nodes.Admonition | nodes.container):
        return isinstance(node, solution_node) or "solution" in node["classes"]
    return False


def _is_loose_end(node: nodes.Node) -> bool:
    return isinstance(node, solution_start_node | solution_end_node)
