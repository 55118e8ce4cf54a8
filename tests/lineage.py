"""Which cells of a notebook each cell rests on, judged by the names in their code.

A call that changes an object, such as `rows.append(...)`, is not followed from cell to
cell. A lecture has none, since each of its cells gives the same when it is run again.
"""

import ast
import symtable
from functools import cache


def names(code):
    """The global names that code binds, imports aside, and those that it mentions."""

    def used(scope):
        own = {s.get_name() for s in scope.get_symbols() if s.is_global()}
        return own.union(*map(used, scope.get_children()))

    top = symtable.symtable(code, "cell", "exec")
    return {s.get_name() for s in top.get_symbols() if s.is_assigned()}, used(top)


def names_in(node):
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name)}


@cache
def gives_and_takes(code):
    """The names that a cell binds or alters, and those that it may take from others."""
    gives, takes = set(), set()
    for statement in ast.parse(code).body:
        bound, used = names(ast.unparse(statement))
        match statement:
            case ast.FunctionDef() | ast.ClassDef():  # it looks them up when called
                takes |= used - bound
            case ast.AugAssign():
                takes |= used - gives
            case ast.Assign(value=value):
                takes |= used - (bound - names_in(value)) - gives
            case _:
                takes |= used - bound - gives
        gives |= bound
        for part in ast.walk(statement):
            match part:  # such as table["row"] = ...
                case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                    gives |= names_in(part.value) & used
    return gives, takes


def rests_on(codes, last):
    """The places of a cell and of all the earlier ones that can affect it, in order."""
    found, new = set(), {last}
    while new:
        found |= new
        wanted = {name for i in new for name in gives_and_takes(codes[i])[1]}
        new = {i for i in range(last) if gives_and_takes(codes[i])[0] & wanted} - found
    return sorted(found)


def lineages(codes):
    """Each cell's code, after that of the cells it rests on. It fixes the result."""
    return [tuple(codes[i] for i in rests_on(codes, n)) for n in range(len(codes))]


def must_run(codes, known):
    """The places of the cells whose lineage is not known, and of all they rest on."""
    new = [n for n, lineage in enumerate(lineages(codes)) if lineage not in known]
    return {i for n in new for i in rests_on(codes, n)}


def imports(code):
    """A cell's import statements, which must run even if the rest does not."""
    body = ast.parse(code).body
    kept = [s for s in body if isinstance(s, ast.Import | ast.ImportFrom)]
    return ast.unparse(ast.Module(kept, []))
