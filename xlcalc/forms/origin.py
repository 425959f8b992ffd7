"""Which of our templates a workbook was made from, as its properties say."""

from dataclasses import dataclass

from xlcalc.workbook.file.package import Package

KIND_PROPERTY, FORMAT_PROPERTY = "xlcalc template", "xlcalc format"
FORMAT = 3


@dataclass(frozen=True)
class Origin:
    kind: str
    format: int

    @property
    def is_old(self) -> bool:
        return self.format < FORMAT


def origin_of(package: Package) -> Origin | None:
    properties = {
        entry.get("name"): "".join(entry.itertext()).strip()
        for part in package.linked("", "custom-properties")
        if part in package.parts
        for entry in package.xml(part).iterchildren("{*}property")
    }
    # LibreOffice saves a whole number as 1.0.
    number = properties.get(FORMAT_PROPERTY, "").partition(".")[0]
    kind = properties.get(KIND_PROPERTY)
    return Origin(kind, int(number)) if kind and number.isdecimal() else None
