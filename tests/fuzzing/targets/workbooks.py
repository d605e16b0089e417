"""An xlsx file. The input is its XML parts, zipped here: a changed zip would only fail its checksum."""

import io
import zipfile

from tests.fuzzing.targets import text_tables
from tests.fuzzing.targets.common import ODD_NUMBERS, replace_one

LONGEST, SHORT_RUN = 4000, 1000
WORDS = ["<row>", "</row>", "<c/>", "<v/>", "&#10;", "_x0000_", "_xD800_", ' hidden="1"', "[h]", "0.0%", "\\"]
_VALUES = [
    *ODD_NUMBERS,
    *("", "nan", "2958466", "60", "²", "A0", "XFD1048576", "ZZZZZZZ1", "B1", "s", "b", "e", "d", "inlineStr"),
    *("14", "21", "164", "000-00", "yyyy-mm-dd", "[h]:mm:ss", "0%", "_xD800_", "_x0000_", "1;2", "../x"),
]
_BETWEEN = b"\n---\n"
_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_LINKS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
)
_LINK = f'<Relationship Id="{{0}}" Type="{_RELATION}/{{0}}" Target="{{1}}.xml"/>'
_PARTS = {
    "xl/sheet.xml": f"""<worksheet {_MAIN}><sheetData>
<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>x [mm]</t></is></c></row>
<row r="2"><c r="A2"><v>0</v></c><c r="B2" s="1"><v>1.5</v></c></row>
<row r="3"><c r="A3"><v>1</v></c><c r="B3"><f>B2*2</f><v>3</v></c><c r="C3" s="2"><v>45000.5</v></c></row>
<row r="4"><c r="A4"><v>2</v></c><c r="B4" t="str"><v>4,5</v></c><c r="C4" t="b"><v>1</v></c></row>
</sheetData></worksheet>""",
    "xl/strings.xml": f"<sst {_MAIN}><si><r><t>time</t></r></si></sst>",
    "xl/styles.xml": f"""<styleSheet {_MAIN}><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="22"/></cellXfs></styleSheet>""",
    "xl/workbook.xml": f"""<workbook {_MAIN} xmlns:r="{_RELATION}"><workbookPr date1904="0"/>
<sheets><sheet name="Data" sheetId="1" r:id="worksheet"/></sheets></workbook>""",
    "xl/_rels/workbook.xml.rels": _LINKS.format(
        "".join(map(_LINK.format, ("worksheet", "sharedStrings", "styles"), ("sheet", "strings", "styles")))
    ),
    "_rels/.rels": _LINKS.format(_LINK.format("officeDocument", "xl/workbook")),
}


def seeds():
    return [_BETWEEN.join(part.encode() for part in _PARTS.values())]


def mutate(data, random, change_bytes):
    value, chance = rb'(?<==")[^":]*(?=")|(?<=<[vt]>)[^<]*', random.random()
    if chance < 0.45:
        return replace_one(value, data, random, lambda _old: random.choice(_VALUES).encode())
    if chance < 0.75:
        return replace_one(value, data, random, change_bytes)
    if chance < 0.9:
        element = random.choice([rb"<row.*?</row>", rb"<c .*?</c>", rb"<\w+ [^<]*/>", rb' \w+="[^"]*"'])
        return replace_one(element, data, random, lambda old: old * random.choice([0, 2]))
    return change_bytes(data)


def zipped(data):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in zip(_PARTS, data.split(_BETWEEN), strict=False):
            archive.writestr(zipfile.ZipInfo(name), part)
    return file.getvalue()


def check(data):
    text_tables.check(zipped(data))
