"""Set a protocol as DOCX. Its look lives in styles, so that a secretary can change it in one place."""

from collections.abc import Sequence
from copy import deepcopy
from datetime import datetime
from io import BytesIO
from typing import Any

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.table import Table as WordTable
from docx.text.paragraph import Paragraph

from portal.documents.outline import PAGE_WIDTH_MM, Cell, Column, Outline, Table
from portal.documents.pictures import Png

FONT = "Times New Roman"
CENTER = WD_ALIGN_PARAGRAPH.CENTER
# Name: size, bold, alignment, points before and after.
STYLES: dict[str, tuple[float, bool, WD_ALIGN_PARAGRAPH | None, int, int]] = {
    "Normal": (11, False, None, 0, 4),
    "Title": (18, True, CENTER, 8, 4),
    "Subtitle": (14, True, CENTER, 0, 4),
    "Heading 1": (13, True, None, 16, 6),
    "Heading 2": (11, True, None, 10, 4),
    "Header": (9, True, CENTER, 0, 0),
    "Footer": (8, False, None, 0, 0),
    "Approval": (11, False, None, 0, 3),
    "Status": (12, False, CENTER, 0, 10),
    "Note": (10, False, None, 4, 4),
    "Signature": (11, False, None, 22, 0),
    "Table Text": (9, False, None, 1, 1),
    "Table Heading": (8, True, CENTER, 1, 1),
}
ALIGNMENTS = {"left": WD_ALIGN_PARAGRAPH.LEFT, "center": CENTER, "right": WD_ALIGN_PARAGRAPH.RIGHT}
LOGO_HEIGHT_MM, LOGOS_WIDTH_MM = 19, 150
MAX_PROPERTY_CHARS = 255
MAX_UNSPLIT, MAX_UNSPLIT_LINES = 400, 10


def outline_as_docx(outline: Outline, made_at: datetime, logos: Sequence[Png] = ()) -> bytes:
    document = docx.Document()
    properties = document.core_properties
    properties.title = f"{outline['title']}. {outline['contest']}"[:MAX_PROPERTY_CHARS]
    properties.author = properties.comments = ""
    properties.created = properties.modified = made_at
    _define_styles(document)
    _lay_out_page(document, outline)

    _add_head(document, outline, logos)
    document.add_paragraph(outline["title"], "Title")
    document.add_paragraph(outline["contest"], "Subtitle")
    document.add_paragraph(outline["status"], "Status")
    for block, following in zip(outline["blocks"], [*outline["blocks"][1:], None], strict=True):
        if block["kind"] == "heading":
            document.add_heading(block["text"], block["level"])
        elif block["kind"] == "note":
            leads_on = following is not None and following["kind"] in ("table", "signatures")
            document.add_paragraph(block["text"], "Note").paragraph_format.keep_with_next = leads_on
        elif block["kind"] == "facts":
            _add_facts(document, block["rows"])
        elif block["kind"] == "table":
            _add_table(document, block)
        else:
            for post, name in block["rows"]:
                document.add_paragraph(f"{post}\t{'_' * 30}\t{name}", "Signature")

    file = BytesIO()
    document.save(file)
    return file.getvalue()


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def _define_styles(document: Document) -> None:
    styles = document.styles
    for name, (size, bold, alignment, before, after) in STYLES.items():
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        # The library's template brings theme fonts, colours, borders and tab stops.
        style.element._remove_rPr()
        style.element._remove_pPr()
        style.font.name, style.font.size, style.font.bold = FONT, Pt(size), bold
        style.element.rPr.append(_element("lang", val="ru-RU"))
        layout = style.paragraph_format
        layout.alignment, layout.line_spacing = alignment, 1
        layout.space_before, layout.space_after = Pt(before), Pt(after)
    for level in (1, 2):
        styles[f"Heading {level}"].paragraph_format.keep_with_next = True
        styles[f"Heading {level}"].element.pPr.append(_element("outlineLvl", val=str(level - 1)))
    styles["Header"].font.color.rgb = RGBColor(0x9C, 0x1C, 0x1C)
    styles["Footer"].paragraph_format.tab_stops.add_tab_stop(Mm(PAGE_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)
    styles["Table Heading"].paragraph_format.keep_with_next = True
    styles["Signature"].paragraph_format.keep_with_next = True
    for millimetres in (74, 138):
        styles["Signature"].paragraph_format.tab_stops.add_tab_stop(Mm(millimetres))
    # Word opens the library's template in compatibility mode otherwise.
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")


def _lay_out_page(document: Document, outline: Outline) -> None:
    section = document.sections[0]
    section.orientation, section.page_width, section.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    section.left_margin = section.right_margin = Mm(15)
    section.top_margin = section.bottom_margin = Mm(18)
    section.header_distance = section.footer_distance = Mm(9)
    section.header.paragraphs[0].text = outline["warning"]
    footer = section.footer.paragraphs[0]
    footer.add_run(f"{outline['footer']}\tСтр. ")
    _add_field(footer, "PAGE")
    footer.add_run(" из ")
    _add_field(footer, "NUMPAGES")


def _add_field(paragraph: Paragraph, code: str) -> None:
    field = _element("fldSimple", instr=code)
    field.append(paragraph.add_run("1")._r)
    paragraph._p.append(field)


def _new_table(document: Document, rows: int, millimetres: list[float], style: str | None) -> WordTable:
    table: WordTable = document.add_table(rows, len(millimetres), style)
    table.autofit = False
    for column, width in zip(table.columns, millimetres, strict=True):
        column.width = Mm(width)
        for cell in column.cells:
            cell.width = Mm(width)
    # Narrower than Word's own, and the same as in the PDF, so that the same columns hold the same words.
    margins = _element("tblCellMar")
    margins.extend(_element(side, w=str(Mm(1.2).twips), type="dxa") for side in ("left", "right"))
    table._tbl.tblPr.find(qn("w:tblLayout")).addnext(margins)
    return table


def _add_head(document: Document, outline: Outline, logos: Sequence[Png]) -> None:
    left, right = _new_table(document, 1, [PAGE_WIDTH_MM - 85, 85], None).rows[0].cells
    for logo in logos:
        width = min(LOGO_HEIGHT_MM * logo.width / logo.height, LOGOS_WIDTH_MM / len(logos))
        run = left.paragraphs[0].add_run()
        run.add_picture(BytesIO(logo.data), width=Mm(width))
        run.add_text("    ")
    organiser = left.add_paragraph() if logos else left.paragraphs[0]
    organiser.add_run(outline["organiser"]).bold = True
    first, *others = outline["approval"]
    right.paragraphs[0].style = "Approval"
    right.paragraphs[0].add_run(first).bold = True
    for line in others:
        right.add_paragraph(line, "Approval")


def _add_facts(document: Document, facts: list[list[str]]) -> None:
    table = _new_table(document, len(facts), [70, PAGE_WIDTH_MM - 70], None)
    for row, (name, value) in zip(table.rows, facts, strict=True):
        row.cells[0].paragraphs[0].add_run(name).bold = True
        row.cells[1].text = value


def _add_table(document: Document, block: Table) -> None:
    columns = block["columns"]
    table = _new_table(document, 2, [column["millimetres"] for column in columns], "Table Grid")
    header, pattern = table.rows
    for row in (header, pattern):
        row._tr.get_or_add_trPr().append(_element("cantSplit"))
    header._tr.get_or_add_trPr().append(_element("tblHeader"))
    for column, above, below in zip(columns, header.cells, pattern.cells, strict=True):
        _prepare_column(column, above, below)
    # The library's own way to a cell walks the whole table, so rows are copied from a pattern.
    table._tbl.remove(pattern._tr)
    for cells in block["rows"]:
        table._tbl.extend(_rows_of(cells, pattern._tr))
    if block["is_short"]:
        for paragraph in table._tbl.xpath("w:tr[position() < last()]//w:p"):
            paragraph.get_or_add_pPr().keepNext_val = True


def _prepare_column(column: Column, above: Any, below: Any) -> None:
    above._tc.tcPr.append(_element("shd", val="clear", color="auto", fill="EBEBEB"))
    for cell, style in ((above, "TableHeading"), (below, "TableText")):
        cell._tc.tcPr.append(_element("vAlign", val="center"))
        # By its id: to find a style by its name, the library goes through all that the document has.
        cell.paragraphs[0]._p.style = style
    above.paragraphs[0].add_run(column["title"])
    below.paragraphs[0].alignment = ALIGNMENTS[column["align"]]
    below.paragraphs[0].add_run("-").bold = column["bold"] or None


def _rows_of(cells: list[Cell], pattern: Any) -> list[Any]:
    """A row for each operator, with the cells that they share merged."""
    height = max([1, *(len(cell) for cell in cells if isinstance(cell, list))])
    rows = [deepcopy(pattern) for _ in range(height)]
    for level, row in enumerate(rows):
        places = zip(row.iter(qn("w:tc")), list(row.iter(qn("w:t"))), strict=True)
        for cell, (place, text) in zip(cells, list(places), strict=True):
            lines = cell if isinstance(cell, list) else [cell]
            words = lines[level] if level < len(lines) else ""
            if "\n" in words:
                text.getparent().text = words
            else:
                text.text = words
            if height > 1 and isinstance(cell, str):
                place.vMerge = "continue" if level else "restart"
            # Word refuses to split a row even if it is taller than the page, and cuts the rest off.
            if len(words) > MAX_UNSPLIT or words.count("\n") > MAX_UNSPLIT_LINES:
                for keep in row.trPr.findall(qn("w:cantSplit")):
                    row.trPr.remove(keep)
    return rows
