"""The package uhc. tests/cli/test_python.sh runs this on the package that make built."""

import ctypes
import doctest
import itertools
import os
import pickle
import signal
import subprocess
import threading
from pathlib import Path

import igraph
import networkx as nx
import pytest
import scipy.sparse

import uhc
from uhc import _library

ROOT = Path(__file__).parents[2]


def k23():
    graph = nx.Graph()
    for hub, lengths in ("A", (1, 2, 2)), ("B", (3, 4, 4)):
        for other, km in zip("CDE", lengths):
            graph.add_edge(hub, other, km=km)
    return graph


def endless():
    """A chain of 60 copies of K(2,3), which has 2^60 optimal sets."""
    return nx.Graph([((i, hub), other) for i in range(60) for hub in "AB"
                     for other in (i, i + 1, (i, "C"))])


def test_the_docstring():
    assert doctest.testmod(uhc) == (0, 1)


def test_the_structs_and_constants_are_those_of_the_header(tmp_path):
    structs = {"uhc_error": _library.Error, "uhc_walk": _library.Walk,
               "uhc_solver": _library.Solver, "uhc_options": _library.Options,
               "uhc_result": _library.Result, "uhc_hub_sets": _library.HubSets,
               "uhc_read_options": _library.ReadOptions, "uhc_read_hints": _library.ReadHints}
    prefixes = "MAX_", "HUB_", "ERROR_", "LABEL_", "NO_"
    facts = [f"(long long)UHC_{name} == {int(getattr(_library, name))}"
             for name in dir(_library) if name.startswith(prefixes)]
    for name, struct in structs.items():
        facts.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
        facts += [f"offsetof({name}, {field}) == {getattr(struct, field).offset}"
                  for field, _ in struct._fields_]
    source = tmp_path / "facts.c"
    source.write_text("".join(f'_Static_assert({fact}, "");\n' for fact in facts))
    subprocess.run(["cc", "-fsyntax-only", "-include", ROOT / "core/uhc.h", source], check=True)


def test_the_result_has_the_callers_nodes():
    graph = nx.grid_2d_graph(3, 7)
    result = uhc.solve(graph)
    assert (result.status, result.unbounded, result.lower_bound) == ("optimal", 1, 1)
    assert {id(node) for node in result.walk} == {id(node) for node in graph}
    assert nx.is_path(graph, result.walk + result.walk[:1])
    assert [node for node in graph if result.walk.count(node) > 1] == result.unbounded_vertices
    assert result.length is None
    assert repr(result).startswith("Result(status='optimal', unbounded=1, lower_bound=1, walk=[(")
    assert pickle.loads(pickle.dumps(result)) == result
    assert uhc.solve(graph, path=True, solver="exact", seed=7, threads=2).unbounded == 0


def test_every_kind_of_graph(tmp_path):
    graph = k23()
    file = tmp_path / "five.csv"
    file.write_text("from,to,km\n" + "".join(f"{u},{v},{km}\n" for u, v, km in graph.edges("ABCDE",
                                                                                           "km")))
    named = igraph.Graph.TupleList(graph.edges(data="km"), edge_attrs="km")
    multigraph = nx.MultiGraph(graph)
    multigraph.add_edge("A", "C", km=9)
    for source in graph, multigraph, named, iter(graph.edges(data=True)), file, str(file):
        result = uhc.solve(source, length="km")
        assert (result.unbounded_vertices, result.length) == (["A"], 14)
    matrix = nx.to_scipy_sparse_array(graph, weight="km")
    for form in "csr", "coo", "lil", "dok", "dia", "bsr":
        result = uhc.solve(matrix.asformat(form), length="weight")
        assert (result.unbounded_vertices, result.length) == ([0], 14)
    assert uhc.solve(igraph.Graph.Famous("Petersen")).unbounded == 1
    assert uhc.solve(graph.edges).unbounded == 1
    assert sorted(uhc.solve(ROOT / "tests/data/inputs/clean.hcp").walk)[0] == 1
    assert uhc.solve(nx.empty_graph(1)).walk == [0]


def test_what_is_dropped_gets_a_warning(tmp_path):
    for source in nx.DiGraph([(0, 1)]), scipy.sparse.csr_matrix([[0, 1], [0, 0]]):
        with pytest.warns(UserWarning, match="directions"):
            assert uhc.solve(source).unbounded == 0
    (tmp_path / "loop.txt").write_text("a b\nb b\n")
    with pytest.warns(UserWarning, match="loop.txt:2: "):
        uhc.solve(tmp_path / "loop.txt")


def test_roles_and_graphs_without_a_walk():
    assert uhc.solve(k23(), never=["A"], length="km").length == 18
    result = uhc.solve(k23(), free={"B"})
    assert (result.unbounded, result.unbounded_vertices, result.free_hubs) == (0, [], ["B"])
    assert uhc.solve(k23(), never=["A", "B"], proof=True).certified_infeasible
    assert not uhc.solve(k23(), never=["A", "B"]).certified_infeasible
    result = uhc.solve(nx.path_graph("xyz"), never="y".split())
    assert (result.status, result.unbounded, result.lower_bound, result.walk) == (
        "infeasible", None, None, [])
    assert "vertex 'y' may never be a hub" in result.note
    assert uhc.solve(nx.empty_graph(2)).status == "infeasible"


def test_a_proof_is_one_that_bench_accepts(tmp_path):
    graph = nx.petersen_graph()
    assert uhc.solve(graph).certified_bound is None
    assert uhc.solve(graph, proof=True).certified_bound == 1
    nx.write_graph6(graph, tmp_path / "graph.g6")
    for name in "proof", "proof.gz":
        uhc.solve(graph, proof=tmp_path / name)
        verified = subprocess.check_output(
            [os.environ["BENCH"], "verify", "--proof", name, "graph.g6"], cwd=tmp_path)
        assert verified == b"VERIFIED 1 1\n"
    with pytest.raises(ValueError, match="overwrite"):
        uhc.solve(tmp_path / "graph.g6", proof=tmp_path / "graph.g6")


def test_optimal_sets():
    graph = k23()
    graph.add_edge("E", "F")
    sets = uhc.optimal_sets(graph)
    assert set(sets) == {frozenset("AE"), frozenset("BE")}
    assert sets.all_found and sets.in_every_set == {"E"}
    some = uhc.optimal_sets(graph, 1)
    assert (len(some), some.all_found, some.in_every_set) == (1, False, None)
    assert uhc.optimal_sets(graph, never=["A"]) == [{"B", "E"}]
    assert uhc.optimal_sets(nx.cycle_graph(4)) == [set()]


def test_check_walk():
    assert uhc.check_walk(k23(), list("ACBDAE")) == uhc.check_walk(k23(), list("CADBEBC")) == 1
    assert uhc.check_walk(k23(), list("ACBDAE"), free=["A"]) == 0
    assert uhc.check_walk(k23(), list("CADBE"), path=True) == 0
    for walk, cause in [("CADBE", "from 'E' to 'C', which is no edge"), ("AZ", "no node 'Z'"),
                        ("ACBD", "vertex 'E' is never visited"), ("", "never visited")]:
        with pytest.raises(ValueError, match=cause):
            uhc.check_walk(k23(), list(walk))


ODD = [None, 1.5, -1, 2**70, float("nan"), "x", "\0", "\ud800", b"x", object(), [], [[]], [1, 2],
       [([], 1)], [(1, 2, 3)], ["ab"], {(1, 2): [(3, 4)]}, scipy.sparse.coo_matrix((2, 3)),
       scipy.sparse.coo_matrix((2**40, 2**40)), nx.Graph()]


@pytest.mark.parametrize("value", ODD, ids=range(len(ODD)))
def test_bad_input_is_a_value_error_or_an_os_error(value, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises((ValueError, OSError)):
        uhc.solve(value)
    with pytest.raises((ValueError, OSError)):
        uhc.check_walk(k23(), value)
    names = "solver time_limit path seed threads free never length proof limit".split()
    for function, name in itertools.product((uhc.solve, uhc.optimal_sets), names):
        if name in function.__code__.co_varnames:
            try:
                answer = function(k23(), **{name: value})
            except (ValueError, OSError):
                continue
            assert answer.unbounded == 1 if function is uhc.solve else len(answer) == 2


def test_errors_give_the_cause(tmp_path):
    (tmp_path / "bad.hcp").write_text("DIMENSION : 2\nEDGE_DATA_SECTION\n1 3\n")
    for call, cause in [
        (lambda: uhc.solve(tmp_path / "bad.hcp"), "bad.hcp:3: "),
        (lambda: uhc.solve(k23(), length="miles"), "from 'A' to 'C' needs a number"),
        (lambda: uhc.solve([(1, 2, {"km": -1})], length="km"), "not -1"),
        (lambda: uhc.solve([(1, 2, {"km": "1"})], length="km"), "not '1'"),
        (lambda: uhc.solve(k23(), free=["A"], never=["A"]), "both free and never"),
        (lambda: uhc.solve(k23(), free=["A"], solver="fast"), "knows no roles"),
        (lambda: uhc.solve(k23(), solver="quick"), "one of auto, exact"),
        (lambda: uhc.solve(k23(), time_limit=0), "above 0"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    with pytest.raises(FileNotFoundError):
        uhc.solve(tmp_path / "missing")


def test_ctrl_c_ends_a_search_that_lets_other_threads_run():
    graph = endless()
    threads = set(threading.enumerate())
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        uhc.optimal_sets(graph, solver="exact")
    signal.signal(signal.SIGINT, before)
    for thread in set(threading.enumerate()) - threads:
        thread.join(60)
        assert not thread.is_alive()
    assert uhc.solve(graph).unbounded == 119
