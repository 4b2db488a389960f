"""k-unbounded Hamiltonian cycles: walks through every node that repeat as few as possible.

A graph is from NetworkX or igraph, a SciPy sparse matrix, an iterable of pairs, or a file's path.

>>> solve([(1, 2), (2, 3), (3, 1), (3, 4)]).unbounded_vertices
[3]
"""

import ctypes
import gzip
import numbers
import os
import sys
from collections import Counter
from collections.abc import Hashable, Iterable
from ctypes import byref
from dataclasses import dataclass
from typing import Any

from . import _library as c
from ._graph import Graph, convert, show
from ._library import lib

__all__ = ["OptimalSets", "Result", "check_walk", "optimal_sets", "solve"]


@dataclass(frozen=True, repr=False)
class Result:
    """What `solve` found. The walk has passed a checker that shares no code with the solvers."""

    status: str  # "optimal", "feasible", "infeasible", "timeout" or "memout"
    unbounded: int | None  # how many nodes the walk repeats, besides free ones; None without one
    lower_bound: int | None  # proven: no walk repeats fewer. None if there is no walk at all.
    walk: list[Any]  # a closed walk does not repeat its first node at the end
    unbounded_vertices: list[Any]
    free_hubs: list[Any]  # the free nodes that the walk repeats
    length: float | None  # with `length`. The status does not say that it is the least.
    certified_bound: int | None  # with `proof` and a walk: the bound that the checker accepted
    certified_infeasible: bool  # with `proof`: the checker accepted that there is no walk
    note: str  # why the solver stopped, or the bound is not certified; may be empty
    seconds: float

    def __repr__(self) -> str:
        hidden = ["note", "seconds"]
        hidden += [name for name in ("free_hubs", "certified_infeasible") if not vars(self)[name]]
        fields = [f"{name}={show(value)}" for name, value in vars(self).items()
                  if value is not None and name not in hidden]
        return f"Result({', '.join(fields + [f'note={self.note!r}'] * bool(self.note))})"


class OptimalSets(list[frozenset[Any]]):
    """A list of optimal sets of hubs. `all_found` says that there are proven to be no more."""

    all_found = False

    @property
    def in_every_set(self) -> frozenset[Any] | None:
        """The nodes that every optimal walk repeats. None unless all sets are found."""
        return frozenset.intersection(*self) if self.all_found and self else None

    def __repr__(self) -> str:
        return f"OptimalSets({list(self)!r}, all_found={self.all_found})"


def _whole(value: object, name: str, least: int, most: int) -> int:
    if not isinstance(value, (int, numbers.Integral)) or not least <= int(value) <= most:
        raise ValueError(f"{name} must be a whole number from {least} to {most}, not {show(value)}")
    return int(value)


def _flag(value: object, name: str) -> bool:
    if not isinstance(value, Hashable) or value not in (False, True):
        raise ValueError(f"{name} must be True or False, not {show(value)}")
    return bool(value)


def _seconds(value: Any) -> float:
    is_number = isinstance(value, numbers.Real)
    if not is_number or not value > 0:
        raise ValueError(f"time_limit must be a number of seconds above 0, not {show(value)}")
    return max(float(min(value, 1e9)), 1e-6)


def _options(solver: object, time_limit: object, path: object, seed: object,
             threads: object) -> c.Options:
    if not isinstance(solver, str) or solver not in c.SOLVERS:
        raise ValueError(f"solver must be one of {', '.join(c.SOLVERS)}, not {show(solver)}")
    return c.Options(time_limit=0 if time_limit is None else _seconds(time_limit),
                     path=_flag(path, "path"), seed=_whole(seed, "seed", 0, 2**64 - 1),
                     threads=_whole(threads, "threads", 1, c.MAX_THREADS), cancelled=c.IS_PAST)


def _status(result: c.Result) -> str:
    status = c.decode(lib.uhc_status_name(result.status))
    if status == "refused":
        raise ValueError(c.decode(result.note))
    if status == "invalid":
        raise RuntimeError(f"a fault in the solver: {c.decode(result.note)}")
    return status


def _repeated(graph: Graph, walk: c.Walk, path: bool) -> list[Any]:
    flags = (ctypes.c_bool * len(graph.nodes))()
    count, error = ctypes.c_uint32(), c.Error()
    if not lib.uhc_check_walk(graph.handle, byref(walk), path, byref(count), flags, byref(error)):
        raise error.exception()
    return [node for node, flag in zip(graph.nodes, bytes(flags)) if flag]


def _answer(graph: Graph, found: c.Result, options: c.Options, has_lengths: bool) -> Result:
    status, nodes = _status(found), graph.nodes
    vertices = found.walk.vertices[:found.walk.length]
    walk = [nodes[vertex] for vertex in vertices]
    visits = Counter(vertices if graph.free else ())
    notes = [c.decode(note) for note in (found.note, found.proof_note) if note]
    return Result(
        status=status,
        unbounded=found.unbounded if walk else None,
        lower_bound=None if status == "infeasible" else found.lower_bound,
        walk=walk,
        unbounded_vertices=_repeated(graph, found.walk, options.path) if found.unbounded else [],
        free_hubs=[nodes[vertex] for vertex in graph.free if visits[vertex] > 1],
        length=found.length if walk and has_lengths else None,
        certified_bound=found.certified_bound if walk and options.proof else None,
        certified_infeasible=found.certified_bound == c.NO_WALK,
        note="; ".join(notes),
        seconds=found.seconds)


def solve(graph: Any, *, solver: str = "auto", time_limit: float | None = None, path: bool = False,
          seed: int = 1, threads: int = 1, free: Iterable[Hashable] | None = None,
          never: Iterable[Hashable] | None = None, length: str | None = None,
          proof: bool | str | os.PathLike[str] | None = False) -> Result:
    """Finds a closed walk through every node that repeats as few different nodes as possible.

    solver: "auto", "exact", or another that `bench solve --help` lists.
    time_limit: in seconds. None means 10 for "auto", and no limit for the others.
    path: find an open path instead.
    free, never: the nodes that may repeat at no cost, and those that may not repeat.
    length: an attribute of the edges. The walk is then made short, without adding a hub.
    proof: True has a proof of the lower bound checked. A file's name also has it written there.

    Raises ValueError or OSError for bad input.
    """
    options = _options(solver, time_limit, path, seed, threads)
    proof_file = os.fsdecode(proof) if isinstance(proof, (str, os.PathLike)) else None
    options.proof = proof_file is not None or (proof is not None and _flag(proof, "proof"))
    if proof_file is not None:
        os.stat(os.path.dirname(proof_file) or ".")  # fail now, and not after the search
        if isinstance(graph, (str, os.PathLike)) and os.path.exists(proof_file) \
                and os.path.samefile(graph, proof_file):
            raise ValueError(f"the proof would overwrite the graph, {proof_file}")
    own = convert(graph, length, free, never)

    def run(deadline: ctypes.c_double) -> tuple[Result, bytes | None]:
        options.context = ctypes.addressof(deadline)
        found = lib.uhc_solve(c.SOLVERS[solver], own.handle, byref(options))
        try:
            text = c.proof_text(found) if proof_file is not None and found.proof else None
            return _answer(own, found, options, length is not None), text
        finally:
            lib.uhc_result_free(byref(found))

    result, text = c.interruptibly(run, own.is_small())
    if proof_file is not None and text is not None:
        with open(proof_file, "wb") as file:
            file.write(gzip.compress(text) if proof_file.endswith(".gz") else text)
    return result


def optimal_sets(graph: Any, limit: int | None = None, *, solver: str = "auto",
                 time_limit: float | None = None, path: bool = False, seed: int = 1,
                 threads: int = 1, free: Iterable[Hashable] | None = None,
                 never: Iterable[Hashable] | None = None) -> OptimalSets:
    """Lists the sets of nodes that optimal walks repeat: all, or up to `limit` of them.

    The time limit applies once to proving the optimum, and once more to the list. If it ends the
    first, the list is empty. The other arguments are those of `solve`.
    """
    options = _options(solver, time_limit, path, seed, threads)
    most = sys.maxsize if limit is None else _whole(limit, "limit", 1, sys.maxsize)
    if not c.SOLVERS[solver].contents.has_methods:
        raise ValueError(f"only auto and exact list optimal sets, not {solver}")
    own = convert(graph, None, free, never)

    def run(deadline: ctypes.c_double) -> OptimalSets:
        options.context = ctypes.addressof(deadline)
        problem = c.SOLVERS[solver], own.handle, byref(options)
        found, sets, error = lib.uhc_solve(*problem), c.HubSets(), c.Error()
        try:
            _status(found)
            if not lib.uhc_optimal_sets(*problem, byref(found), most, byref(sets), byref(error)):
                raise error.exception()
            size = sets.size
            listed = OptimalSets(
                frozenset(own.nodes[vertex] for vertex in sets.vertices[i * size:(i + 1) * size])
                for i in range(sets.count))
            listed.all_found = sets.all_found
            return listed
        finally:
            lib.uhc_hub_sets_free(byref(sets))
            lib.uhc_result_free(byref(found))

    return c.interruptibly(run, own.is_small())


def check_walk(graph: Any, walk: Iterable[Hashable], *, path: bool = False,
               free: Iterable[Hashable] | None = None,
               never: Iterable[Hashable] | None = None) -> int:
    """Returns how many nodes a walk repeats, or raises ValueError with its first fault.

    Free nodes are not counted. A closed walk may end with its first node again.
    """
    own = convert(graph, None, free, never)
    own.set_labels()
    vertices = own.vertices(walk, "walk")
    if not _flag(path, "path") and len(vertices) > 1 and vertices[0] == vertices[-1]:
        vertices.pop()
    items = (ctypes.c_uint32 * len(vertices))(*vertices)
    return len(_repeated(own, c.Walk(items, len(vertices)), bool(path)))
