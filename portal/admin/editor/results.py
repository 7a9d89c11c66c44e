"""What a draft would do to the results, as the editor's pages show it."""

from judging.rules.definition import rules_of
from portal.admin.change_rows import effects_of
from portal.admin.editor.drafts import Draft
from portal.workflow.draft_results import preview_of
from portal.workflow.fit import misfits_of_result


def results_context(draft: Draft) -> dict[str, object]:
    """`preview` is absent while the draft changes nothing, and None without logs."""
    if draft.text == draft.in_force or draft.row.pk is None:
        return {}
    preview = preview_of(draft.contest, draft.row.pk, draft.text)
    if not preview or "changes" not in preview:
        return {"preview": preview}
    # The winner's title may be changing too, so neither side is given it.
    untitled = rules_of(draft.rules.regulation._replace(champion=None))
    return {
        "preview": preview,
        "effects": effects_of(preview["changes"], untitled),
        "misfits": misfits_of_result(preview["entries"], preview["faults"], draft.rules),
    }
