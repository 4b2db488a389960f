"""Has NetworkX, igraph, pandas and Graphviz write graphs, and checks what bench reads from them."""
import io
import json
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy
import pandas

BENCH = sys.argv[1]
AWKWARD = ["Köln", "a&b", "x<y", "it's", "東京", "node", "a,b", "=1+1", "Bad Ems", "007"]
GRAPHS = {
    "karate": nx.karate_club_graph(),
    "weighted": nx.les_miserables_graph(),
    "tuples": nx.grid_2d_graph(4, 5),
    "awkward": nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(AWKWARD))),
    "directed": nx.MultiDiGraph(nx.wheel_graph(7)),
}


def as_text(graph):
    return nx.relabel_nodes(graph, str)


def as_igraph(graph):
    return igraph.Graph.TupleList(list(as_text(graph).edges()), directed=graph.is_directed())


def lay_out(graph, path):
    nx.nx_agraph.write_dot(graph, "plain.dot")
    subprocess.run(["dot", "-Tdot", "plain.dot", "-o", path], check=True)


# These keep the vertices' names.
NAMING = {
    "nx.graphml": lambda g, path: nx.write_graphml(as_text(g), path),
    "nx.gexf": nx.write_gexf,
    "nx.gml": lambda g, path: nx.write_gml(as_text(g), path),
    "nx.net": lambda g, path: nx.write_pajek(as_text(g), path),
    "nx.json": lambda g, path: Path(path).write_text(json.dumps(nx.node_link_data(as_text(g)))),
    "nx.cyjs": lambda g, path: Path(path).write_text(json.dumps(nx.cytoscape_data(as_text(g)))),
    "nx.dot": nx.nx_agraph.write_dot,
    "nx.adjlist": lambda g, path: nx.write_adjlist(g, path, delimiter="\t"),
    "nx.edges.bz2": lambda g, path: nx.write_edgelist(g, path, delimiter="\t"),
    "nx.pairs": lambda g, path: Path(path).write_text(str(g.edges()), "utf-8"),
    "nx.dict": lambda g, path: Path(path).write_text(str(nx.to_dict_of_lists(g)), "utf-8"),
    "graphviz.dot": lay_out,
    "igraph.graphml": lambda g, path: as_igraph(g).write_graphml(path),
    "igraph.gml": lambda g, path: as_igraph(g).write_gml(path),
    "pandas.csv": lambda g, path: pandas.DataFrame(list(g.edges())).to_csv(path),
    "pandas.csv.zip": lambda g, path: nx.to_pandas_edgelist(g).to_csv(path),
    "pandas.csv.xz": lambda g, path: nx.to_pandas_edgelist(g).to_csv(path, index=False),
    "pandas.matrix": lambda g, path: nx.to_pandas_adjacency(as_text(g)).to_csv(path),
}
NUMBERING = {
    "igraph.net": lambda g, path: as_igraph(g).write_pajek(path),
    "igraph.dot": lambda g, path: as_igraph(g).write_dot(path),
    "igraph.edges": lambda g, path: as_igraph(g).write_edgelist(path),
    "igraph.matrix": lambda g, path: as_igraph(g).write_adjacency(path),
    "numpy.matrix": lambda g, path: numpy.savetxt(path, nx.to_numpy_array(g)),
}


def bench(*words):
    done = subprocess.run([BENCH, *words], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def edge_set(graph):
    return set(map(frozenset, graph.edges()))


def check_annotation(path, expected):
    answer = json.loads(
        bench("solve", "--json", "--solver", "fast", "--annotate", "out.graphml", path))
    bench("solve", "--solver", "fast", "--annotate", "out.csv", path)
    walk = list(map(str, answer["walk"]))
    steps = list(map(frozenset, zip(walk, walk[1:] + walk[:1])))
    annotated = nx.read_graphml("out.graphml")
    assert edge_set(annotated) == edge_set(expected), path
    visits = {vertex: walk.count(vertex) for vertex in expected}
    assert dict(annotated.nodes(data="visits")) == visits, path
    for *ends, traversals in annotated.edges(data="traversals"):
        assert traversals == steps.count(frozenset(ends)), path
    table = pandas.read_csv("out.csv", dtype={"id": str})
    assert dict(zip(table["id"].str.removeprefix("'"), table["visits"])) == visits, path


for name, graph in GRAPHS.items():
    expected = nx.Graph(as_text(graph))
    for kind, write in {**NAMING, **NUMBERING}.items():
        path = f"{name}.{kind}"
        write(graph, path)
        read = nx.read_graphml(io.BytesIO(bench("convert", "--to", "graphml", path)))
        if kind in NAMING:
            assert set(read) == set(expected) and edge_set(read) == edge_set(expected), path
        else:
            assert as_igraph(read).isomorphic(as_igraph(expected)), path
    check_annotation(f"{name}.nx.graphml", expected)
