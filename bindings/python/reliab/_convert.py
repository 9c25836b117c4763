"""Values on their way to and from C. Nothing is truncated, wrapped or left without an owner."""

import array
import functools
import itertools
import math
import operator
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, NamedTuple, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, check
from ._native import ffi, lib

CData: TypeAlias = Any
"""A pointer, array or function of cffi's."""

Floats: TypeAlias = NDArray[np.float64]

Record = TypeVar("Record", bound=tuple[float, ...])

End: TypeAlias = Literal["lower", "upper"]
"""An end of the range that interval probabilities leave open."""

NULL: CData = ffi.NULL
DOUBLES: CData = ffi.typeof("double[]")
NONE: int = lib.RELIAB_NONE


class Probability(NamedTuple):
    """A probability and one minus it, each to full relative precision."""

    value: float
    complement: float

    def __float__(self) -> float:
        return self.value


def encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {text!r}")
    if "\0" in text:
        raise ArgumentError(f"{text!r} holds a NUL character")
    return text.encode()


def decode(pointer: CData) -> str:
    return str(ffi.string(pointer), "utf-8")


def texts(getter: CData, *arguments: object) -> Iterator[str]:
    """What `getter` gives for the indices 0, 1, 2, ... until it gives NULL."""
    pointers = (getter(*arguments, index) for index in itertools.count())
    return map(decode, itertools.takewhile(bool, pointers))


def whole(name: str, number: SupportsIndex, most: int = NONE - 1) -> int:
    """An unsigned integer; by default one that cannot be taken for RELIAB_NONE."""
    try:
        value = operator.index(number)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {number!r}") from None
    if not 0 <= value <= most:
        raise ArgumentError(f"{name} must be from 0 to {most}, not {value}")
    return value


def whole_or_none(name: str, number: SupportsIndex | None) -> int:
    return NONE if number is None else whole(name, number)


def wholes(name: str, numbers: Iterable[SupportsIndex]) -> CData:
    try:
        return ffi.from_buffer("uint32_t[]", array.array("I", map(operator.index, numbers)))
    except OverflowError:
        raise ArgumentError(f"{name} must hold integers from 0 to {NONE}") from None


def known(number: float) -> float | None:
    """None for the NaN by which the library says "unknown"."""
    return None if math.isnan(number) else number


def floats(name: str, values: ArrayLike, dimensions: int = 1) -> Floats:
    """`values` itself if it is a C-contiguous float64 array, and otherwise a copy that is."""
    if type(values) is not np.ndarray and np.ma.is_masked(values):
        raise ArgumentError(f"{name} has masked entries")
    converted = np.asarray(values, np.float64, "C")
    if not converted.flags.aligned:
        converted = converted.copy()
    if converted.ndim != dimensions:
        raise ArgumentError(f"{name} must be {dimensions}-dimensional, not {converted.shape}")
    whole(f"the length of {name}", converted.shape[-1])
    return converted


def matching(
    dimensions: int = 1, **arrays: ArrayLike | None
) -> tuple[tuple[int, ...], list[CData]]:
    """The one shape of the arrays that are given, and a pointer to each array, or NULL."""
    given = {name: floats(name, a, dimensions) for name, a in arrays.items() if a is not None}
    if not given:
        raise TypeError(f"give {' or '.join(arrays)}")
    shapes = [values.shape for values in given.values()]
    if len(set(shapes)) > 1:
        raise ArgumentError(f"{' and '.join(given)} differ in shape: {shapes}")
    return shapes[0], [doubles(given[name]) if name in given else NULL for name in arrays]


def doubles(values: Floats) -> CData:
    """A pointer into `values`, which it keeps alive."""
    return ffi.from_buffer(DOUBLES, values)


def rows_of(values: Floats) -> list[CData]:
    """A pointer to each row of `values`, which the caller must keep alive."""
    start, (rows, length) = doubles(values), values.shape
    return [start + row * length for row in range(rows)]


def records(kind: type[Record], fields: Floats) -> Iterator[Record]:
    """A named tuple for each column. `_make` would cost more than the library's own work."""
    return map(tuple.__new__, itertools.repeat(kind), zip(*fields.tolist(), strict=True))


def word(enum: str, value: int) -> Any:
    """An enumerator as Python spells it: "lower" for RELIAB_END_LOWER of reliab_end."""
    return ffi.typeof(enum).elements[value].lower().removeprefix(f"{enum}_")


def enumerator(enum: str, spelling: str) -> int:
    """The inverse of `word`."""
    values: dict[str, int] = {word(enum, value): value for value in ffi.typeof(enum).elements}
    if spelling not in values:
        raise ArgumentError(f"expected one of {sorted(values)}, not {spelling!r}")
    return values[spelling]


@functools.cache
def _parameters(function: CData) -> tuple[CData, ...]:
    return tuple(ffi.typeof(function).args)


def _checked(function: CData, *arguments: object) -> None:
    check(function(*arguments))


def outputs(function: CData, *arguments: object, call: Callable[..., None] = _checked) -> list[Any]:
    """Call `function`, and return what it puts in the parameters that follow `arguments`."""
    slots = [ffi.new(pointer) for pointer in _parameters(function)[len(arguments) :]]
    call(function, *arguments, *slots)
    return [slot[0] for slot in slots]


def create(
    function: CData, *arguments: object, free: CData, call: Callable[..., None] = _checked
) -> CData:
    """Call a constructor, and return its handle, which is freed with its last reference."""
    slot = ffi.new(_parameters(function)[-1])
    try:
        call(function, *arguments, slot)
    finally:
        # Ctrl-C may raise even though the constructor succeeded.
        handle = ffi.gc(slot[0], free)
    return handle


def create_text(function: CData, *arguments: object) -> str:
    return decode(create(function, *arguments, free=lib.reliab_text_free))
