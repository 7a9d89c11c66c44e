import ctypes.util
import gzip
import io
import locale
import struct
import sys
import tarfile
import zipfile
import zlib

import docx
import pytest
import xlsxwriter

from judging.core.problems import error
from judging.readers import limits, unpack
from tests.judging.readers.samples import CABRILLO, refusal, seven_zipped, zipped

LOG = CABRILLO.encode()
needs_libarchive = pytest.mark.skipif(
    not ctypes.util.find_library("archive"), reason="libarchive is not installed"
)


def tarred(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def rar(members, flags=0, main_flags=0):
    """A RAR 4 archive of stored files: no free program writes one."""

    def block(kind, block_flags, body):
        header = struct.pack("<BHH", kind, block_flags, len(body) + 7) + body
        return struct.pack("<H", zlib.crc32(header) & 0xFFFF) + header

    blocks = [b"Rar!\x1a\x07\0", block(0x73, main_flags, bytes(6))]
    for name, data in members.items():
        fields = (len(data), len(data), 2, zlib.crc32(data), 0, 20, 0x30, len(name), 0x20)
        blocks += [block(0x74, 0x8000 | flags, struct.pack("<IIBIIBBHI", *fields) + name.encode()), data]
    return b"".join([*blocks, block(0x7B, 0, b"")])


def rar5(extra=b"", first_block=b"\x01\x00\x00"):
    """A RAR 5 archive of one stored file."""

    def block(body):
        header = bytes([len(body)]) + body
        return struct.pack("<I", zlib.crc32(header)) + header

    areas = b"\x03" + bytes([len(extra)]) if extra else b"\x02"
    member = block(b"\x02" + areas + b"\x02\x00\x02\x20\x00\x00\x01a" + extra) + b"73"
    return b"Rar!\x1a\x07\x01\0" + block(first_block) + member + block(b"\x05\x00\x00")


def test_a_file_that_is_no_archive_gives_itself():
    assert unpack("a.zip", LOG) == ([("a.zip", LOG)], [])


@pytest.mark.parametrize(
    "pack",
    [
        zipped,
        seven_zipped,
        tarred,
        pytest.param(rar, marks=needs_libarchive),
    ],
)
def test_an_archive_gives_its_members(pack):
    members = {"OUT/a.log": LOG, "note.txt": b"73"}
    assert unpack("a", pack(members)) == ([("a/OUT/a.log", LOG), ("a/note.txt", b"73")], [])


def test_a_gzipped_file_is_named_without_its_ending():
    assert unpack("a.log.gz", gzip.compress(LOG)) == ([("a.log.gz/a.log", LOG)], [])


def test_folders_and_system_files_are_passed_over():
    data = zipped({"OUT/": b"", "__MACOSX/._a.log": b"\0\5", "OUT/Thumbs.db": b"x", "a.log": LOG})
    assert unpack("a", data) == ([("a/a.log", LOG)], [])


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_a_members_name_cannot_lead_out_of_the_archive(pack):
    files, _ = unpack("a", pack({"../../etc/a\n.log": LOG, "/root\\b.log": LOG}))
    assert [file.name for file in files] == ["a/etc/a .log", "a/root/b.log"]


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "utf-8"])
def test_russian_member_names_are_decoded(encoding):
    name = "Отчёт Иванова.log".encode(encoding)
    data = zipped({"x" * len(name): LOG}).replace(b"x" * len(name), name)
    assert unpack("a", data)[0][0].name == "a/Отчёт Иванова.log"


def test_archives_nest_only_to_the_limit():
    data = zipped({"b": seven_zipped({"c": zipped({"d.log": LOG})})})
    assert unpack("a", data) == ([("a/b/c/d.log", LOG)], [])
    assert refusal(unpack, "a", zipped({"z": data})) == error("archive_too_deep", limit=3)


def test_office_documents_are_named_as_such_also_inside_an_archive():
    word, excel = io.BytesIO(), io.BytesIO()
    docx.Document().save(word)
    xlsxwriter.Workbook(excel).close()
    assert refusal(unpack, "a.log", word.getvalue()) == error("word_file")
    data = zipped({"a.docx": word.getvalue(), "b.xlsx": excel.getvalue(), "c.log": LOG}, zipfile.ZIP_STORED)
    assert unpack("z", data) == (
        [("z/c.log", LOG)],
        [("z/a.docx", error("word_file")), ("z/b.xlsx", error("excel_file"))],
    )


@pytest.mark.parametrize("pack", [zipped, seven_zipped, pytest.param(rar, marks=needs_libarchive)])
def test_an_archive_cut_short_is_refused(pack):
    assert refusal(unpack, "a", pack({"a.log": LOG})[:-60]) == error("archive_broken")


def test_a_damaged_member_costs_only_itself():
    data = zipped({"a.log": b"damaged", "b.log": LOG}, zipfile.ZIP_STORED).replace(b"damaged", b"DAMAGED")
    assert unpack("z", data) == ([("z/b.log", LOG)], [("z/a.log", error("archive_broken"))])


def test_an_empty_archive_is_refused():
    assert refusal(unpack, "a", zipped({})) == error("archive_empty")


def test_a_zip_with_a_password_is_refused():
    data = bytearray(zipped({"a.log": LOG}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    assert refusal(unpack, "a", bytes(data)) == error("archive_encrypted")


@pytest.mark.parametrize("hide_names", [False, True])
def test_a_7z_with_a_password_is_refused(hide_names):
    data = seven_zipped({"a.log": LOG}, password="73", header_encryption=hide_names)
    assert refusal(unpack, "a", data) == error("archive_encrypted")


@needs_libarchive
@pytest.mark.parametrize(
    ("data", "code"),
    [
        (rar({"a.log": LOG}, flags=0x4), "archive_encrypted"),
        (rar({"a.log": LOG})[:-7] + rar({"b.log": LOG}, flags=0x4)[20:], "archive_encrypted"),
        (rar({}, main_flags=0x80)[:20] + bytes(range(200)), "archive_encrypted"),
        (rar({"a.log": LOG, "b.log": LOG}, flags=0x10, main_flags=0x8), "archive_solid"),
        (rar({"a.log": LOG}, main_flags=0x1), "archive_split"),
        (rar5(extra=b"\x24\x01" + bytes(35)), "archive_encrypted"),
        (rar5(first_block=b"\x04\x00" + bytes(19)), "archive_encrypted"),
        (rar5(first_block=b"\x01\x00\x01"), "archive_split"),
    ],
    ids=range(8),
)
def test_a_rar_that_cannot_be_opened_is_refused_with_the_real_cause(data, code):
    assert refusal(unpack, "a", data) == error(code)


@needs_libarchive
def test_a_solid_rar_opens_where_libarchive_can_open_it():
    assert unpack("a", rar({"a.log": LOG}, main_flags=0x8)) == ([("a/a.log", LOG)], [])
    assert unpack("a", rar5(first_block=b"\x01\x00\x04")) == ([("a/a", b"73")], [])


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_bzip2_and_lzma_zips_open_without_libarchive_and_within_their_stated_size(method, monkeypatch):
    monkeypatch.setitem(sys.modules, "libarchive", None)
    members = {"Отчёт.log": LOG * 500, "empty": b""}
    assert unpack("a", zipped(members, method)) == ([("a/Отчёт.log", LOG * 500), ("a/empty", b"")], [])
    lying = zipped({"b": bytes(1_000_000)}, method).replace(
        struct.pack("<I", 1_000_000), struct.pack("<I", 9)
    )
    assert unpack("a", lying) == ([], [("a/b", error("archive_broken"))])


def test_a_winrar_zip_with_a_second_unicode_name_opens():
    name = "Отчёт.log"
    raw, entry, buffer = name.encode("cp866"), zipfile.ZipInfo("x" * len(name)), io.BytesIO()
    entry.extra = struct.pack("<HHBI", 0x7075, 5 + len(name.encode()), 1, zlib.crc32(raw)) + name.encode()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(entry, LOG)
    assert unpack("a", buffer.getvalue().replace(b"x" * len(name), raw)) == ([("a/Отчёт.log", LOG)], [])


def test_without_libarchive_a_7z_is_still_read_within_the_limits(monkeypatch):
    monkeypatch.setitem(sys.modules, "libarchive", None)
    monkeypatch.setattr("judging.readers.archive_formats.MAX_UNPACKED_BYTES", limits.MEGABYTE)
    assert unpack("a", seven_zipped({"Отчёт.log": LOG})) == ([("a/Отчёт.log", LOG)], [])
    assert refusal(unpack, "a", seven_zipped({"a": LOG}, password="73")) == error("archive_encrypted")
    too_large = seven_zipped({"a": bytes(limits.MEGABYTE + 1)})
    assert refusal(unpack, "a", too_large) == error("archive_unpacks_too_large", limit=1)


@needs_libarchive
def test_a_7z_that_claims_billions_of_members_is_refused_at_once():
    header = b"\x01\x05\xff" + struct.pack("<Q", 2**40) + b"\0\0"
    start = struct.pack("<QQI", 0, len(header), zlib.crc32(header))
    data = b"7z\xbc\xaf\x27\x1c\0\4" + struct.pack("<I", zlib.crc32(start)) + start + header
    assert refusal(unpack, "a", data) == error("archive_broken")


@pytest.mark.skipif(
    locale.getencoding() == "ANSI_X3.4-1968", reason="libarchive drops such names in the C locale"
)
def test_russian_member_names_in_a_7z_are_kept():
    assert unpack("a", seven_zipped({"Отчёт.log": LOG})) == ([("a/Отчёт.log", LOG)], [])


def test_without_libarchive_a_rar_is_refused_with_a_request_for_a_zip(monkeypatch):
    monkeypatch.setitem(sys.modules, "libarchive", None)
    assert refusal(unpack, "a", rar({"a.log": LOG})) == error("archive_unsupported")


def test_members_are_counted_across_nested_archives():
    half = zipped({str(number): b"" for number in range(limits.MAX_ARCHIVE_MEMBERS // 2 - 1)})
    assert refusal(unpack, "a", zipped({"a": half, "b": half})) is None
    assert refusal(unpack, "a", zipped({"a": half, "b": half, "c": b""})) == error(
        "archive_too_many_files", limit=5000
    )


@pytest.mark.parametrize(
    "pack", [zipped, seven_zipped, tarred, lambda members: gzip.compress(b"".join(members.values()))]
)
def test_an_archive_that_unpacks_past_the_limit_is_refused(pack, monkeypatch):
    monkeypatch.setattr("judging.readers.archive_formats.MAX_UNPACKED_BYTES", limits.MEGABYTE)
    half = bytes(limits.MEGABYTE // 2)
    assert refusal(unpack, "a", pack({"a": half, "b": half})) is None
    assert refusal(unpack, "a", pack({"a": half, "b": half + b"x"})) == error(
        "archive_unpacks_too_large", limit=1
    )


def test_an_archive_past_its_own_size_limit_is_refused():
    data = b"PK\x03\x04" + bytes(limits.MAX_ARCHIVE_BYTES)
    assert refusal(unpack, "a", data) == error("archive_too_large", limit=50)
