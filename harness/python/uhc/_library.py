"""The structs and functions of uhc.h that the package uses, and calling them."""

import ctypes
import importlib.util
import math
import threading
import time
from ctypes import (POINTER, Structure, byref, c_bool, c_char, c_char_p, c_double, c_int,
                    c_size_t, c_uint32, c_uint64, c_void_p)
from typing import Any, Callable, TypeVar

MAX_VERTICES = 50_000_000
MAX_THREADS = 256
MAX_LENGTH = 1e15
LABEL_BUFFER = 16
NO_WALK = 2**32 - 1
HUB_FREE, HUB_NEVER = 1, 2
ERROR_MEMORY, ERROR_SYSTEM = 3, 4

Message = c_char * 320
Warn = ctypes.CFUNCTYPE(None, c_void_p, c_uint64, c_char_p)


def decode(message: bytes) -> str:
    return message.decode(errors="replace")


class Error(Structure):
    _fields_ = [("code", c_int), ("line", c_uint64), ("message", Message)]

    def exception(self, file: str | None = None) -> Exception:
        place = f"{file}:{self.line}: " if self.line else f"{file}: " if file else ""
        kind = {ERROR_MEMORY: MemoryError, ERROR_SYSTEM: OSError}.get(self.code, ValueError)
        return kind(place + decode(self.message))


class Walk(Structure):
    _fields_ = [("vertices", POINTER(c_uint32)), ("length", c_size_t), ("capacity", c_size_t)]


class Solver(Structure):
    _fields_ = [("name", c_char_p), ("help", c_char_p), ("default_time_limit", c_double),
                ("has_methods", c_bool), ("writes_proofs", c_bool)]


class Options(Structure):
    _fields_ = [("time_limit", c_double), ("memory_limit", c_size_t), ("seed", c_uint64),
                ("path", c_bool), ("portable", c_bool), ("methods", c_char_p),
                ("threads", c_uint32), ("start", c_void_p), ("witness", c_void_p),
                ("progress", c_void_p), ("cancelled", c_void_p), ("context", c_void_p),
                ("step_limit", c_uint64), ("proof", c_bool)]


class Result(Structure):
    _fields_ = [("status", c_int), ("walk", Walk), ("unbounded", c_uint32),
                ("lower_bound", c_uint32), ("cut_vertices", c_uint32), ("components", c_uint32),
                ("unreachable", c_uint32), ("hamiltonian_path", c_bool), ("work", c_uint64),
                ("seconds", c_double), ("note", Message), ("cancelled", c_bool),
                ("proof", c_void_p), ("certified_bound", c_uint32), ("proof_note", Message),
                ("length", c_double)]


class HubSets(Structure):
    _fields_ = [("vertices", POINTER(c_uint32)), ("size", c_uint32), ("count", c_size_t),
                ("all_found", c_bool)]


class ReadOptions(Structure):
    _fields_ = [("format", c_char_p), ("warn", Warn), ("context", c_void_p)]


class ReadHints(Structure):
    _fields_ = [("columns", c_char_p * 2), ("header", c_int), ("skip", c_uint64),
                ("length", c_char_p), ("may_be_empty", c_bool)]


# The type that each function returns, and then those that it takes.
SIGNATURES: dict[str, list[Any]] = {
    "uhc_graph_new": [c_void_p, c_uint32, c_void_p, c_size_t, c_void_p],
    "uhc_graph_free": [None, c_void_p],
    "uhc_graph_vertex_count": [c_uint32, c_void_p],
    "uhc_graph_edge_count": [c_uint32, c_void_p],
    "uhc_graph_label": [c_char_p, c_void_p, c_uint32, c_void_p],
    "uhc_graph_has_number_labels": [c_bool, c_void_p],
    "uhc_graph_set_labels": [c_bool, c_void_p, c_void_p],
    "uhc_graph_set_hub": [c_bool, c_void_p, c_uint32, c_int],
    "uhc_graph_set_lengths": [c_bool, c_void_p, c_void_p, c_void_p, c_size_t, c_void_p],
    "uhc_graph_set_geo_lengths": [c_bool, c_void_p, c_void_p],
    "uhc_reader_open": [c_void_p, c_char_p, c_void_p, c_void_p],
    "uhc_reader_set_hints": [None, c_void_p, c_void_p],
    "uhc_reader_only": [c_void_p, c_void_p, c_void_p],
    "uhc_reader_close": [None, c_void_p],
    "uhc_solver_at": [POINTER(Solver), c_size_t],
    "uhc_status_name": [c_char_p, c_int],
    "uhc_solve": [Result, c_void_p, c_void_p, c_void_p],
    "uhc_result_free": [None, c_void_p],
    "uhc_check_walk": [c_bool, c_void_p, c_void_p, c_bool, c_void_p, c_void_p, c_void_p],
    "uhc_optimal_sets": [c_bool, c_void_p, c_void_p, c_void_p, c_void_p, c_size_t, c_void_p,
                         c_void_p],
    "uhc_hub_sets_free": [None, c_void_p],
    "uhc_write_proof": [c_bool, c_void_p, c_void_p, c_void_p],
    "open_memstream": [c_void_p, c_void_p, c_void_p],
    "fclose": [c_int, c_void_p],
    "free": [None, c_void_p],
}


def load() -> ctypes.CDLL:
    """A CDLL releases the interpreter's lock during each call."""
    spec = importlib.util.find_spec(f"{__package__}._libuhc")
    if spec is None or spec.origin is None:
        raise ImportError("uhc lacks its C library; install the package with pip")
    library = ctypes.CDLL(spec.origin)
    for name, (returns, *takes) in SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = returns, takes
    return library


lib = load()
IS_PAST = ctypes.cast(lib.uhc_python_is_past, c_void_p)


def list_solvers() -> dict[str, Any]:
    solvers: dict[str, Any] = {}
    while solver := lib.uhc_solver_at(len(solvers)):
        solvers[decode(solver.contents.name)] = solver
    return solvers


SOLVERS = list_solvers()


def proof_text(result: Result) -> bytes:
    text, size, error = c_void_p(), c_size_t(), Error()
    stream = lib.open_memstream(byref(text), byref(size))
    if not stream:
        raise MemoryError
    written = lib.uhc_write_proof(stream, byref(result), byref(error))
    try:
        if lib.fclose(stream) != 0 or not written or not text.value:
            raise MemoryError("there is no memory for the proof")
        return bytes((c_char * size.value).from_address(text.value))
    finally:
        lib.free(text)


T = TypeVar("T")
SECONDS_WITHOUT_THREAD = 0.01
SECONDS_BETWEEN_SIGNALS = 0.1


def interruptibly(call: Callable[[c_double], T], small: bool = False) -> T:
    """Runs `call` on a thread of its own, since Python handles Ctrl-C only between calls into C.

    `call` gets a deadline for IS_PAST, which an interrupt brings forward. Starting a thread takes
    longer than most small graphs do, so those get a short first try without one.
    """
    if small:
        soon = c_double(time.monotonic() + SECONDS_WITHOUT_THREAD)
        value = call(soon)
        if time.monotonic() < soon.value:
            return value
    deadline = c_double(math.inf)
    values: list[T] = []
    failures: list[BaseException] = []
    done = threading.Event()

    def run() -> None:
        try:
            values.append(call(deadline))
        except BaseException as failure:
            failures.append(failure)
        done.set()

    try:
        threading.Thread(target=run, daemon=True).start()
        while not done.wait(SECONDS_BETWEEN_SIGNALS):
            pass
    finally:
        deadline.value = 0
    if failures:
        raise failures[0]
    return values[0]
