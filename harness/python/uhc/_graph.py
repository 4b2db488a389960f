"""Turning the caller's graph into the library's, whose vertices are numbered from 0."""

import ctypes
import math
import numbers
import os
import reprlib
import sys
import warnings
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from ctypes import byref
from typing import Any

from . import _library as c
from ._library import lib

# The two ends of an edge, and its length, which is unchecked and may be None.
Edge = tuple[Hashable, Hashable, Any]


def show(value: object) -> str:
    return reprlib.repr(value)


def items_of(values: Any, what: str) -> list[Any]:
    if isinstance(values, (str, bytes)):
        raise ValueError(f"{what}, not {show(values)}")
    try:
        return list(values)
    except TypeError as cause:
        raise ValueError(f"{what}, not {show(values)}") from cause


class Graph:
    """Owns a uhc_graph. `nodes[v]` is the caller's object for vertex v."""

    def __init__(self, handle: int, nodes: Sequence[Hashable], notes: list[str]) -> None:
        self.handle, self.nodes, self.notes = handle, nodes, notes
        self.free: list[int] = []

    def __del__(self, free: Any = lib.uhc_graph_free) -> None:
        free(self.handle)

    def is_small(self) -> bool:
        return bool(len(self.nodes) + lib.uhc_graph_edge_count(self.handle) <= 1000)

    def vertices(self, nodes: Iterable[Hashable], what: str) -> "array[int]":
        position = {node: vertex for vertex, node in enumerate(self.nodes)}
        vertices = array("I")
        for node in items_of(nodes, f"{what} must be a collection of nodes"):
            try:
                vertices.append(position[node])
            except (KeyError, TypeError):
                raise ValueError(f"{what}: the graph has no node {show(node)}") from None
        return vertices

    def set_labels(self) -> None:
        """Makes the library's messages name the caller's nodes."""
        labels = [show(node).encode(errors="replace") for node in self.nodes]
        if not lib.uhc_graph_set_labels(self.handle, (ctypes.c_char_p * len(labels))(*labels)):
            raise MemoryError

    def set_roles(self, free: Iterable[Hashable] | None, never: Iterable[Hashable] | None) -> None:
        roles: dict[int, int] = {}
        for nodes, what, role in (free, "free", c.HUB_FREE), (never, "never", c.HUB_NEVER):
            for vertex in () if nodes is None else self.vertices(nodes, what):
                if roles.setdefault(vertex, role) != role:
                    raise ValueError(f"node {show(self.nodes[vertex])} is both free and never")
                if not lib.uhc_graph_set_hub(self.handle, vertex, role):
                    raise MemoryError
        self.free = sorted(vertex for vertex, role in roles.items() if role == c.HUB_FREE)
        if c.HUB_NEVER in roles.values():
            self.set_labels()


def checked_length(edge: Edge, name: str) -> float:
    one, other, value = edge
    try:
        number = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not isinstance(value, numbers.Number) or not 0 <= number <= c.MAX_LENGTH:
        raise ValueError(f"the edge from {show(one)} to {show(other)} needs a number from 0 to "
                         f"1e15 as {name!r}, not {show(value)}")
    return number


def build(nodes: Iterable[Hashable], edges: Iterable[Edge], length: str | None,
          directed: bool = False) -> Graph:
    """Ends that are not among the `nodes` are added to them."""
    position = {node: vertex for vertex, node in enumerate(nodes)}
    ends, lengths = array("I"), array("d")
    for edge in edges:
        try:
            one = position.setdefault(edge[0], len(position))
            other = position.setdefault(edge[1], len(position))
        except TypeError:
            raise ValueError(f"nodes must be hashable, unlike those of {show(edge[:2])}") from None
        if one != other:
            ends.extend((one, other))
            if length is not None:
                lengths.append(checked_length(edge, length))

    error = c.Error()
    handle = lib.uhc_graph_new(len(position), ends.buffer_info()[0], len(ends) // 2, byref(error))
    if not handle:
        raise error.exception()
    graph = Graph(handle, list(position), ["the edges' directions are dropped"] * directed)
    if length is not None and not lib.uhc_graph_set_lengths(
            handle, ends.buffer_info()[0], lengths.buffer_info()[0], len(lengths), byref(error)):
        raise error.exception()
    return graph


def from_networkx(graph: Any, length: str | None) -> Graph:
    edges = graph.edges(data=True)
    return build(graph, ((u, v, data.get(length)) for u, v, data in edges), length,
                 graph.is_directed())


def from_igraph(graph: Any, length: str | None) -> Graph:
    nodes = range(graph.vcount())
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        if all(isinstance(name, Hashable) for name in names) and len(set(names)) == len(names):
            nodes = names
    values = graph.es[length] if length in graph.edge_attributes() else [None] * graph.ecount()
    edges = ((nodes[u], nodes[v], value) for (u, v), value in zip(graph.get_edgelist(), values))
    return build(nodes, edges, length, graph.is_directed())


def from_matrix(matrix: Any, length: str | None) -> Graph:
    size = matrix.shape[0]
    if matrix.shape != (size, size) or size > c.MAX_VERTICES:
        raise ValueError(f"the matrix must be square, with at most {c.MAX_VERTICES} rows, but has "
                         f"the shape {matrix.shape}")
    if length not in (None, "weight"):
        raise ValueError(f"a matrix has only the lengths 'weight', its entries, not {length!r}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    pattern = entries.astype(bool)
    edges = zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist())
    return build(range(size), edges, length, (pattern != pattern.T).nnz > 0)


def edges_of_pairs(pairs: Any, length: str | None) -> Iterator[Edge]:
    kinds = "a graph is from NetworkX or igraph, a sparse matrix, pairs of nodes, or a file's path"
    if isinstance(pairs, dict):  # its keys could pass for pairs
        raise ValueError(f"{kinds}, not a dict")
    for pair in items_of(pairs, kinds):
        match items_of(pair, "an edge must be a pair of nodes"):
            case [one, other]:
                yield one, other, None
            case [one, other, Mapping() as attributes]:
                yield one, other, attributes.get(length)
            case _:
                raise ValueError("an edge must be a pair of nodes, and may have a dict of "
                                 f"attributes as a third item, unlike {show(pair)}. A matrix must "
                                 "be a sparse one.")


def from_file(path: str, length: str | None) -> Graph:
    os.stat(path)  # raises the OSError that fits
    notes: list[str] = []

    def warn(_: int, line: int, message: bytes) -> None:
        notes.append(f"{path}{f':{line}' if line else ''}: {c.decode(message)}")

    error = c.Error()
    options = c.ReadOptions(warn=c.Warn(warn))
    hints = c.ReadHints(length=None if length in (None, "geo") else os.fsencode(str(length)))
    name = os.fsencode(os.path.join(".", path))  # "-" alone would be standard input
    reader = lib.uhc_reader_open(name, byref(options), byref(error))
    if not reader:
        raise error.exception(path)
    lib.uhc_reader_set_hints(reader, byref(hints))
    handle = lib.uhc_reader_only(reader, byref(error))
    lib.uhc_reader_close(reader)
    if not handle:
        raise error.exception(path)

    nodes: list[Hashable] = []
    graph = Graph(handle, nodes, notes)
    buffer = ctypes.create_string_buffer(c.LABEL_BUFFER)
    numbered = lib.uhc_graph_has_number_labels(handle)
    for vertex in range(lib.uhc_graph_vertex_count(handle)):
        label = lib.uhc_graph_label(handle, vertex, buffer)
        nodes.append(int(label) if numbered else c.decode(label))
    if length == "geo" and not lib.uhc_graph_set_geo_lengths(handle, byref(error)):
        raise error.exception(path)
    return graph


def is_instance(value: object, module: str, name: str) -> bool:
    """Without importing the module: no object is of its class unless the caller has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def convert(source: Any, length: str | None, free: Iterable[Hashable] | None,
            never: Iterable[Hashable] | None) -> Graph:
    if length is not None and (not isinstance(length, str) or not length or "\0" in length):
        raise ValueError(f"length must name an attribute of the edges, not be {show(length)}")
    if is_instance(source, "networkx", "Graph"):
        graph = from_networkx(source, length)
    elif is_instance(source, "igraph", "Graph"):
        graph = from_igraph(source, length)
    elif "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        graph = from_matrix(source, length)
    elif isinstance(source, (str, bytes, os.PathLike)):
        graph = c.interruptibly(lambda _: from_file(os.fsdecode(source), length))
    else:
        graph = build((), edges_of_pairs(source, length), length)
    for note in graph.notes:
        warnings.warn(note, stacklevel=3)
    graph.set_roles(free, never)
    return graph
