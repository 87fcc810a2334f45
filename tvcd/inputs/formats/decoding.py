"""From a text file's bytes to its text."""

import codecs
import re

from tvcd.errors import InputError
from tvcd.inputs.wording import quoted

# UTF-32 goes first, since its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp932", "gb18030", "big5"]
_SAMPLE = 65_536
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_OTHER_FORMATS = {
    "JSON": r'\s*(\{\s*"[^"]*"\s*:|\[\s*(\[\s*[-\d"]|\{\s*"))',
    "HTML or XML": r"\s*<(!doctype|html|\?xml)",
    "a PDF document": r"%PDF-",
    "a Git LFS pointer": r"version https://git-lfs",
}
_BINARY_FORMATS = {
    "a 7-Zip, RAR, Zstandard or tar archive": rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar",
    "an SQLite database": rb"SQLite format 3\0",
    "a Feather file": rb"ARROW1\0|FEA1\0",
    "a Python pickle": rb"\x80[\x02-\x05][\x95c}\]]",
    "saved R data": rb"(RD[XA][23]\n)?X\n\0\0\0",
    "an SPSS or Stata file": rb"\$FL[23]@|<stata_dta>",
    "a LabVIEW TDMS file": rb"TDSm.\0",
    "a Campbell binary table": rb'"TOB[123]"',
    "an EDF recording": rb"0 {7}.{160}\d\d\.\d\d\.\d{4}\.|\xffBIOSEMI",
    "a sound file": rb"RIFF....WAVE",
    "a GRIB, HDF4 or CDF-5 file": rb"GRIB...[\x01\x02]|\x0e\x03\x13\x01|CDF\x05",
    "an image": rb"\x89PNG|\xff\xd8\xff",
}
FORMATS = "CSV or other delimited text, Excel, Parquet, NetCDF, .mat or .npy"


def decode(data: bytes, encoding: str | None, notices: list[str]) -> str:
    """The text of `data`, with "\\n" for every line ending. Refuses what is not a text table."""
    for name, magic in _BINARY_FORMATS.items():
        if re.match(magic, data, re.DOTALL):
            raise InputError(f"The file is {name}, which is not read. Save its table as {FORMATS}.")
    encoding = encoding or _wide_encoding(data)
    text = _decode_as(data, encoding) if encoding else _decode_narrow(data, notices)
    # Loggers pad files with NUL, and DOS ends them with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    sample = text[:_SAMPLE]
    for name, start in _OTHER_FORMATS.items():
        if re.match(start, sample, re.IGNORECASE):
            raise InputError(f"The file looks like {name}, not a table. Save it as {FORMATS}.")
    if len(_CONTROLS.findall(sample)) > 0.06 * len(sample) or (data and not text.strip("\0")):
        raise InputError(
            f"The file is binary or damaged, not a table. Save it as {FORMATS}; "
            "if it is text, name its encoding with --encoding."
        )
    return re.sub("\r+\n|\r", "\n", text) if "\r" in text else text


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as digits with a NUL in every other byte.
    even, odd = data[0:_SAMPLE:2], data[1:_SAMPLE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()  # Some codecs let lone surrogates through, which Arrow cannot hold.
    except UnicodeError as error:
        raise InputError(
            f"The file is damaged or is not {encoding} text (see byte "
            f"{getattr(error, 'start', 0):,}). Name its encoding with --encoding."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding {quoted(encoding)} is not a text encoding. Try utf-8, utf-16 or cp1252."
        ) from None
    return text


def _decode_narrow(data: bytes, notices: list[str]) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        text = data.decode(errors="surrogateescape")
    # Digits and separators are the same in all these code pages: a wrong guess spoils names only.
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:200])[:_SAMPLE]
    escaped = sample.decode(errors="surrogateescape")
    invalid = len(_ESCAPED_BYTE.findall(escaped))
    if sum(not letter.isascii() for letter in escaped) >= 3 * invalid:
        encoding = "UTF-8 with stray cp1252 bytes"
        text = _ESCAPED_BYTE.sub(
            lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text
        )
    else:
        encoding = _code_page(sample)
        text = data.decode(encoding, errors="replace")
    notices.append(
        f"The file is not UTF-8, and was read as {encoding}. If names look wrong, pass --encoding."
    )
    return text


def _code_page(sample: bytes) -> str:
    # Statistical detection needs whole words; it goes astray on a few accents among ASCII letters.
    if not re.search(rb"[\x80-\xff]{3}|(?:[\x81-\x9f][\x40-\xfc]){2}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    # Chinese is also valid in the Korean code page, where it shows as Hangul strewn with Hanja.
    korean = not re.search("[\u4e00-\u9fff]", sample.decode("cp949", errors="replace"))
    guess = from_bytes(sample, cp_isolation=_CODE_PAGES + ["cp949"] * korean).best()
    return guess.encoding if guess else "cp1252"
