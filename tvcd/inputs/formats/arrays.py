"""From files of named arrays to a frame: MATLAB, NetCDF, HDF5 and NumPy's own."""

import io
import math
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import IO, Any

import numpy as np
import pandas as pd

from tvcd.errors import InputError, MissingExtraError
from tvcd.inputs.notation.cells import cell_text
from tvcd.inputs.notation.units import SECONDS, unit_in_cell
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.wording import listed, quoted

Array = tuple[str, np.ndarray, Mapping[str, Any]]
"""A name, its values, and its attributes."""

_ATTRIBUTES = ("units", "calendar", "scale_factor", "add_offset", "_FillValue", "missing_value")
_REAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")


def matlab_arrays(data: bytes, options: ReadOptions) -> Iterator[Array]:
    """The arrays of a MATLAB file from before version 7.3, with those in its structures."""
    from scipy.io import loadmat, matlab, whosmat

    def within(name: str, value: Any) -> Iterator[Array]:
        if isinstance(value, dict):
            for key, inner in value.items():
                yield from within(key if name in ("", key) else f"{name}.{key}", inner)
        elif isinstance(value, np.ndarray) and not isinstance(value, matlab.MatlabOpaque):
            yield name, value, {}

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of the objects that it cannot read, which are skipped.
        try:
            shapes = [shape for _, shape, _ in whosmat(io.BytesIO(data))]
        except TypeError:  # It cannot list an object, such as a table.
            shapes = []
        options.check_size(size=8 * sum(map(math.prod, shapes)))
        stored = loadmat(io.BytesIO(data), simplify_cells=True)
    return within("", {name: value for name, value in stored.items() if name[:2] != "__"})


def netcdf_arrays(data: bytes, options: ReadOptions) -> Iterator[Array]:
    """The variables of a classic NetCDF file."""
    from scipy.io import netcdf_file

    with netcdf_file(io.BytesIO(data), mmap=False) as file:
        for name, variable in file.variables.items():
            yield name, variable.data, vars(variable)


def hdf5_arrays(data: bytes, options: ReadOptions) -> Iterator[Array]:
    """The data sets of an HDF5 file, which is what NetCDF-4 and MATLAB 7.3 files are."""
    try:
        import h5py
    except ImportError:
        raise MissingExtraError.of("Reading NetCDF-4, MATLAB 7.3 or HDF5 files", "hdf5") from None

    with h5py.File(io.BytesIO(data)) as file:
        names: list[str] = []
        file.visit(names.append)
        stored = {name: file[name] for name in names if isinstance(file[name], h5py.Dataset)}
        options.check_size(size=sum(array.nbytes for array in stored.values() if array.shape))
        for name, array in stored.items():
            bare_dimension = "not a netCDF variable" in str(array.attrs.get("NAME"))
            elsewhere = array.external or array.is_virtual
            if array.shape and not (bare_dimension or elsewhere or name.startswith("#")):
                given = {key: array.attrs[key] for key in _ATTRIBUTES if key in array.attrs}
                yield name, array[()], given


def npz_arrays(data: bytes, options: ReadOptions) -> Iterator[Array]:
    """The arrays of an archive from `numpy.savez`."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        options.check_size(size=sum(member.file_size for member in archive.infolist()))
        for name in archive.namelist():
            with archive.open(name) as member:
                yield name.removesuffix(".npy"), read_npy(member, options), {}


def read_npy(stream: IO[bytes], options: ReadOptions) -> np.ndarray:
    """The array in a seekable .npy file."""
    check_npy_header(stream, options)
    stream.seek(0)
    return np.load(stream, allow_pickle=False)


def check_npy_header(stream: IO[bytes], options: ReadOptions) -> None:
    """Refuse an array that is too large, or that holds pickles, from its first bytes."""
    if np.lib.format.read_magic(stream) == (1, 0):
        shape, _, dtype = np.lib.format.read_array_header_1_0(stream)
    else:
        shape, _, dtype = np.lib.format.read_array_header_2_0(stream)
    if dtype.hasobject:
        raise InputError(
            "The .npy file holds pickled Python objects, which are not safe to load. "
            "Save an array of numbers: numpy.save(path, array.astype(float))."
        )
    options.check_shape(*(*shape, 1, 1)[:2])
    options.check_size(size=math.prod(shape) * dtype.itemsize)


def frame_of(
    arrays: Iterator[Array], kind: str, options: ReadOptions, notices: list[str]
) -> pd.DataFrame | np.ndarray:
    """The arrays of one length, side by side. A matrix has time along its longer side.

    The frame's ``attrs["units"]`` holds the units that the file gives, by column.
    """
    found = [(name, np.squeeze(values), given) for name, values, given in arrays]
    found = [each for each in found if each[1].ndim]
    usable = [each for each in found if each[1].ndim < 3 and each[1].dtype.kind in "biufMm"]
    widths = Counter[int]()
    for _, values, _ in usable:
        widths[max(values.shape)] += min(values.shape) if values.ndim == 2 else 1
    length = max(widths, key=lambda each: (widths[each] > 1, each), default=0)
    kept = {name: (values, given) for name, values, given in usable if max(values.shape) == length}
    others = listed(
        f"{quoted(name)} {values.shape}" for name, values, _ in found if name not in kept
    )
    if (widths[length] < 2 and others) or not kept:
        raise InputError(
            f"The {kind} holds no two series of one length"
            f"{f' (not usable: {others})' if others else ''}. Save the series as numeric vectors "
            "or one matrix: tables, objects and grids are not read."
        )
    if others:
        notices.append(f"Read the arrays of {length:,} numbers, and left out {others}.")
    options.check_size(rows=length, columns=widths[length])

    columns: dict[str, Any] = {}
    units: dict[str, str | None] = {}
    for name, (values, given) in kept.items():
        values, unit = _decoded(values if len(values) == length else values.T, given)
        if values.ndim == 2 and len(kept) == 1:
            return values
        parts = {f"{name}{at}": part for at, part in enumerate(values.T)} if values.ndim > 1 else {}
        columns |= parts or {name: values}
        units |= dict.fromkeys(parts or [name], unit)
    frame = pd.DataFrame(columns)
    frame.attrs["units"] = units
    return frame


def _decoded(values: np.ndarray, given: Mapping[str, Any]) -> tuple[np.ndarray, str | None]:
    """The values and their unit, under the CF conventions on packing, gaps and time."""
    if values.dtype.kind in "Mm":
        return values, None
    codes = [np.ravel(given[key]) for key in ("_FillValue", "missing_value") if key in given]
    missing = np.isin(values, np.concatenate([*codes, []]).astype(values.dtype))
    values = np.where(missing, np.nan, values.astype(float))
    values = values * given.get("scale_factor", 1) + given.get("add_offset", 0)
    unit = cell_text(given.get("units"), None)
    since = re.fullmatch(r"(\w+) since (.+)", unit.strip())
    if not since:
        return values, unit_in_cell(unit)
    origin = pd.to_datetime(since[2], utc=True, errors="coerce")
    calendar = cell_text(given.get("calendar", "standard"), None).lower()
    if since[1].lower() not in SECONDS or calendar not in _REAL_CALENDARS or pd.isna(origin):
        return values, since[1]
    elapsed = np.rint(values * SECONDS[since[1].lower()] * 1e3).astype("timedelta64[ms]")
    return origin.tz_localize(None).as_unit("ms").to_datetime64() + elapsed, None
