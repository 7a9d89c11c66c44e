"""A version of a log as one file to download."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from judging.readers import File
from judging.readers.formats import FORMATS
from judging.rules import Rules
from portal.models import LogVersion


def download_of(version: LogVersion, rules: Rules) -> File:
    """The file byte for byte, under the name that the regulation asks for; a ZIP where there are several."""
    checked, call = version.checked(rules), version.submission.call
    if not version.has_band_files:
        return File(FORMATS[checked.format].file_name(call), bytes(version.data))
    facts = {file.digest: file for file in checked.files}
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        # Numbered oldest first, since of two files in an archive the later name is taken for the newer.
        for number, row in enumerate(version.stored_files(), 1):
            file = facts.get(row.digest)
            stem = "_".join([call, f"{number:02}", *(file.bands if file else ())])
            archive.writestr(
                FORMATS[file.format if file else checked.format].file_name(stem), bytes(row.data)
            )
    return File(f"{call.replace('/', '_')}.zip", buffer.getvalue())
