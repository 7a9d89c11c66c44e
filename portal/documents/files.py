"""What a paper's file is called, and what it depends on."""

from django.conf import settings

from portal.queries.results import Results


def file_name(results: Results, paper: str, extension: str) -> str:
    release = results.release
    stage = f"{release.number}-{'final' if release.is_final else 'preliminary'}"
    return f"{results.contest.slug}-{paper}-{'draft' if results.is_draft else stage}.{extension}"


def paper_key(results: Results) -> tuple[object, ...]:
    """Which release this is, and all that stands around its results, found without reading them."""
    return settings.SITE_URL, results.key, results.replaced_by, results.letterhead
