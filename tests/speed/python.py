"""Prints the time of a call from Python on each connected graph of 9 vertices in a sample.

nauty-geng -qc 9 0/100 | PYTHONPATH=build/python python3 tests/speed/python.py
"""
import sys
import time

import networkx as nx
import uhc

graphs = [nx.from_graph6_bytes(line.strip()) for line in sys.stdin.buffer]
started = time.perf_counter()
for graph in graphs:
    uhc.solve(graph)
print(f"{(time.perf_counter() - started) / len(graphs) * 1e3:.3f} ms for each of {len(graphs)}")
