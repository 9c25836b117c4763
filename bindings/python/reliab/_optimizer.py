"""Optimisers: the built-in ones by name, and the base of those written in Python."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._convert import CData, create, decode, encode, texts
from ._errors import StoppedError, check
from ._native import ffi, lib
from ._run import OK, Run, callback
from ._search import Search

if TYPE_CHECKING:
    from ._problem import Problem


@dataclass(frozen=True)
class Parameter:
    """A setting of a Python optimiser, which the library checks against its range."""

    name: str
    default: float
    summary: str = ""
    min: float = -sys.float_info.max
    max: float = sys.float_info.max
    whole: bool = False


class Optimizer(ABC):
    """Subclass this and write `run`.

    The library counts evaluations, enforces limits, checks each point, and keeps the best one or
    the Pareto archive. An exception ends the solve, and reaches its caller.
    """

    name: str = ""
    """The name that results carry; by default that of the class."""
    parameters: Sequence[Parameter] = ()

    def accepts(self, problem: "Problem") -> bool:
        """Whether this optimiser can take `problem`; if not, solving raises `UnsupportedError`."""
        return True

    @abstractmethod
    def run(self, search: Search) -> None:
        """Search until done or `search.should_stop()`, or let `StoppedError` pass."""


@dataclass(frozen=True)
class OptimizerInfo:
    """What a built-in optimiser does, and each of its parameters' default and meaning."""

    summary: str
    defaults: dict[str, float]
    parameters: dict[str, str]


def optimizers() -> dict[str, OptimizerInfo]:
    """The built-in optimisers, by name."""
    handles = map(_builtin, texts(lib.reliab_optimizer_builtin))
    return {decode(lib.reliab_optimizer_name(handle)): _describe(handle) for handle in handles}


def _describe(handle: CData) -> OptimizerInfo:
    info = OptimizerInfo(decode(lib.reliab_optimizer_summary(handle)), {}, {})
    for i in range(lib.reliab_optimizer_parameter_count(handle)):
        name = decode(lib.reliab_optimizer_parameter_name(handle, i))
        info.defaults[name] = lib.reliab_optimizer_parameter_value(handle, i)
        info.parameters[name] = decode(lib.reliab_optimizer_parameter_summary(handle, i))
    return info


def optimizer_handle(
    optimizer: str | Optimizer, parameters: Mapping[str, float], user_data: CData
) -> CData:
    """`user_data` holds the optimiser and its problem, and must outlast the solve."""
    if not isinstance(optimizer, str | Optimizer):
        raise TypeError(f"expected a name or an instance of Optimizer, not {optimizer!r}")
    handle = _builtin(optimizer) if isinstance(optimizer, str) else _custom(optimizer, user_data)
    for name, value in parameters.items():
        check(lib.reliab_optimizer_set_parameter(handle, encode(name), value))
    return handle


def _builtin(name: str) -> CData:
    return create(lib.reliab_optimizer_new, encode(name), free=lib.reliab_optimizer_free)


def _name(optimizer: Optimizer) -> str:
    return optimizer.name or type(optimizer).__name__


def _custom(optimizer: Optimizer, user_data: CData) -> CData:
    name = ffi.new("char[]", encode(_name(optimizer)))
    size = ffi.sizeof("reliab_optimizer_vtable")
    slots = {"size": size, "name": name, "accepts": lib.on_accepts, "run": lib.on_run}
    vtable = ffi.new("reliab_optimizer_vtable *", slots)
    handle = create(
        lib.reliab_optimizer_new_custom, vtable, user_data, free=lib.reliab_optimizer_free
    )
    for p in optimizer.parameters:
        declaration = encode(p.name), encode(p.summary), p.default, p.min, p.max, p.whole
        check(lib.reliab_optimizer_add_parameter(handle, *declaration))
    return handle


@callback
def on_accepts(user_data: CData, _: CData) -> int:
    optimizer, problem = ffi.from_handle(user_data)
    if optimizer.accepts(problem):
        return OK
    message = encode(f'optimiser "{_name(optimizer)}" does not take this problem')
    return int(lib.reliab_error_set(lib.RELIAB_ERROR_UNSUPPORTED, message))


@callback
def on_run(user_data: CData, handle: CData) -> int:
    optimizer, problem = ffi.from_handle(user_data)
    search = Search(problem, handle, Run.current())
    try:
        optimizer.run(search)
    except StoppedError:
        if not search.should_stop():
            raise
    finally:
        search._owner = None
    return OK
