"""The columns of a table and the features that they give, as every reader of a model's metadata knows them."""
import re
from dataclasses import dataclass
from urllib.parse import quote, unquote

CODING_KEY = "rfddl.column-coding"
MISSING_LEVEL = ""


@dataclass(frozen=True)
class Column:
    """It holds a number, unless it has levels or a vector's length."""

    name: str
    levels: tuple[str, ...] = ()
    vector_length: int = 0

    @property
    def is_number(self) -> bool:
        return not self.levels and not self.vector_length

    @property
    def width(self) -> int:
        return len(self.levels) or self.vector_length or 1

    def feature_names(self) -> list[str]:
        if self.vector_length:
            return [f"{self.name}[{place}]" for place in range(self.vector_length)]
        shown = [re.sub("\r\n|[\r\n\f\x85\u2028\u2029]", " ", level) or "(missing)" for level in self.levels]
        return [f"{self.name}={level}" for level in shown] or [self.name]

    def words(self) -> list[str]:
        if self.vector_length:
            return ["vector", self.name, str(self.vector_length)]
        return ["levels" if self.levels else "number", self.name, *self.levels]


def format_coding(columns: tuple[Column, ...]) -> str:
    return "\n".join(" ".join(quote(word, safe="") for word in column.words()) for column in columns)


def parse_coding(text: str, feature_count: int) -> tuple[Column, ...]:
    """Anyone may write metadata, so what does not fit gives none."""
    columns = []
    for line in text.split("\n"):
        kind, *words = map(unquote, line.split(" "))
        if kind == "number" and len(words) == 1:
            columns.append(Column(words[0]))
        elif kind == "levels" and len(words) > 1 and len(set(words[1:])) == len(words) - 1:
            columns.append(Column(words[0], levels=tuple(words[1:])))
        elif kind == "vector" and len(words) == 2 and re.fullmatch("[1-9][0-9]{0,9}", words[1]):
            columns.append(Column(words[0], vector_length=int(words[1])))
        elif (kind, len(words)) not in (("class", 2), ("na-class", 0)):
            return ()
    return tuple(columns) if sum(column.width for column in columns) == feature_count else ()
