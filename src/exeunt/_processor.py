"""Two processor instructions that Numba does not offer. They work inside kernels only."""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


def _lowest_bit(_: Any, bits: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.false_bit)

    return types.int64(types.int64), emit


def _prefetch(_: Any, array: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        view = context.make_array(array)(context, builder, arguments[0])
        offset = builder.mul(arguments[1], builder.extract_value(view.strides, 0))
        address = cgutils.pointer_add(builder, view.data, offset, cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        to_read, keep_near, as_data = (cgutils.int32_t(value) for value in (0, 3, 1))
        builder.call(function, [address, to_read, keep_near, as_data])
        return context.get_dummy_value()

    return types.void(array, types.int64), emit


# The number of the lowest bit that is set. Loops over set bits spare the guessing of branches.
lowest_bit = cast(Callable[[int], int], intrinsic(_lowest_bit))

# Start to load a row into the cache. It changes no result, and any row number is safe.
prefetch = cast(Callable[[Any, int], None], intrinsic(_prefetch))
