// Notebooks of any length, put together from a dozen kinds of cell by a seeded generator.
import { lineCount, PLANTED } from './samples.mjs';

const IMPORTS = `import json
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from enum import Enum
from pathlib import Path
from typing import Generic, NamedTuple, Protocol, TypedDict, TypeVar

T = TypeVar("T")`;

/** Most cells use this class. Each edit renames a field, and a wrong one breaks its users too. */
const sharedClass = (round, isWrong) => `@dataclass
class Record:
    name: str
    amount: float
    tags: list[str] = field(default_factory=list)
    note_${round}: str = ""

    def scaled(self, factor: float) -> "Record":
        return Record(self.name, self.amount * factor, self.tags)

    def has(self, tag: ${isWrong ? 'bytes' : 'str'}) -> bool:
        return any(each.startswith(tag) for each in self.tags)  ${PLANTED}

records = [Record("a", 1.5), Record("b", 2.0, ["new"])]`;

const editedBody = (round, isWrong) => `def spread(rows: list[Record]) -> float:
    amounts = sorted(row.amount for row in rows)
    middle = amounts[len(amounts) // 2]
    steps: int = ${isWrong ? `"${round}"` : round}  ${PLANTED}
    return max(abs(amount - middle) for amount in amounts) / (steps + 1)`;

const editedTopLevel = (round, isWrong) => `widest = spread(records) + ${round}
heading = f"{widest:.1f}".center(${isWrong ? `"${round}"` : round})  ${PLANTED}
margin = ${isWrong ? 'widest / 2' : 'len(heading)'}`;

/** `n` makes the names unique, `pick` chooses, and `measure` names an earlier function of a record. */
const KINDS = [
  ({ n, pick, measure }) => `def measure_${n}(row: Record, base: float = ${n}.5) -> float:
    value = ${pick('math.sqrt(abs(row.amount))', 'row.amount ** 2', 'round(row.amount, 2)')}
    if ${pick('not row.tags', 'len(row.name) > 3', 'value < base and row.name')}:
        return ${pick('min', 'max')}(value, base)
    return ${measure}(row.scaled(${pick('0.5', 'base', '1 / base')})) ${pick('+', '-', '*')} value`,
  ({ n, pick, measure }) => `def group_${n}(rows: Iterable[Record]) -> dict[str, float]:
    groups: dict[str, list[float]] = defaultdict(list)
    for row in rows:
        for tag in row.tags or [${pick('"none"', 'row.name', 'row.name.lower()')}]:
            groups[tag].append(${measure}(row))
    return {tag: ${pick('sum(v) / len(v)', 'max(v)', 'sorted(v)[0]')} for tag, v in groups.items()}

groups_${n} = group_${n}(records)
print(sorted(groups_${n}.items(), key=lambda pair: ${pick('pair[1]', '-pair[1]', 'len(pair[0])')})[:3])`,
  ({ n, pick }) => `@dataclass${pick('', '(frozen=True)', '(order=True)')}
class Entry${n}:
    record: Record
    day: date
    count: int = ${n}
    comment: str | None = None

    @property
    def total(self) -> float:
        return self.record.amount * self.count

    def describe(self) -> str:
        if self.comment is None:
            return f"{self.record.name}: {self.total:.2f}"
        return self.comment.${pick('strip()', 'title()', 'replace("_", " ")')} + self.day.isoformat()

entry_${n} = Entry${n}(records[0], date(2024, 1, 1) + timedelta(days=${n}))`,
  ({ n, pick }) => `class Queue${n}(Generic[T]):
    def __init__(self, items: Iterable[T]) -> None:
        self.items = list(items)

    def take(self) -> T | None:
        return self.items.pop(${pick('', '0')}) if self.items else None

    def where(self, keep: Callable[[T], bool]) -> Iterator[T]:
        yield from (item for item in self.items if keep(item))

queue_${n} = Queue${n}(records)
if (head_${n} := queue_${n}.take()) is not None:
    print(head_${n}.name, list(queue_${n}.where(lambda row: row.amount > ${n})))`,
  ({ n, pick }) => `def parse_${n}(line: str) -> Record | None:
    found = re.${pick('match', 'search', 'fullmatch')}(r"(\\w+)=(\\d+)", line.strip())
    if not found:
        return None
    try:
        return Record(found.group(1), ${pick('float', 'int')}(found.group(2)))
    except ValueError as error:
        print(f"line {line!r}: {error}")
        return None`,
  ({ n, pick, measure }) => `scores_${n} = [${measure}(row) for row in records if row.has("new")]
counts_${n} = Counter(${pick('row.name[0]', 'len(row.tags)', 'row.name.upper()')} for row in records)
for rank_${n}, (key_${n}, times_${n}) in enumerate(counts_${n}.most_common(${n}), start=1):
    print(f"{rank_${n}:>3} {key_${n}} {times_${n} / len(records):.0%}")`,
  ({ n, pick }) => `class Options${n}(TypedDict):
    folder: str
    limit: int

def save_${n}(rows: list[Record], options: Options${n}) -> Path:
    target = Path(options["folder"]) / "rows_${n}.json"
    kept = ${pick('rows[: options["limit"]]', 'sorted(rows, key=lambda row: row.amount)')}
    with target.open("w", encoding="utf-8") as file:
        json.dump([{"name": row.name, "amount": row.amount} for row in kept], file)
    return target

saved_${n} = save_${n}(records, {"folder": "out", "limit": ${n}})`,
  ({ n, pick }) => `class Level${n}(Enum):
    LOW = 1
    HIGH = ${n + 2}

def weigh_${n}(level: Level${n}, value: int | str | Record) -> float:
    match value:
        case Record(amount=amount):
            weight = amount
        case str():
            weight = float(${pick('len(value)', 'value.count(" ")')})
        case _:
            weight = value / 2
    return weight if level is Level${n}.LOW else weight * level.value`,
  ({ n, pick }) => `class Point${n}(NamedTuple):
    x: float
    y: float

def length_${n}(points: list[Point${n}]) -> float:
    total = 0.0
    for (x0, y0), (x1, y1) in zip(points, points[1:]):
        total += ${pick('math.hypot(x1 - x0, y1 - y0)', 'abs(x1 - x0) + abs(y1 - y0)')}
    return total

print(length_${n}([Point${n}(at, row.amount) for at, row in enumerate(records)]))`,
  ({ n, pick, measure }) => `class Scorer${n}(Protocol):
    def score(self, row: Record) -> float: ...

class Linear${n}:
    def __init__(self, slope: float) -> None:
        self.slope = slope

    def score(self, row: Record) -> float:
        return self.slope * ${measure}(row)

scorer_${n}: Scorer${n} = Linear${n}(${n})
best_${n} = ${pick('max', 'min')}(records, key=scorer_${n}.score)`,
  ({ n, pick }) => `def settle_${n}(values, rounds=${n}):
    history = []
    while rounds > 0 and len(values) > 1:
        values = [(a + b) / 2 for a, b in zip(values, values[1:])]
        history.append(${pick('values[0]', 'sum(values)', 'len(values)')})
        rounds -= 1
    return history

print(settle_${n}([row.amount for row in records]))`,
  ({ n, pick }) => `names_${n} = {row.name for row in records} ${pick('|', '-', '&')} {"c", "d"}
index_${n} = {name: at for at, name in enumerate(sorted(names_${n}))}
print(", ".join(f"{name}={index_${n}.get(name, -1)}" for name in names_${n}))`
];

/** `size` is `{ lines }` or `{ cells }`. */
export function generatedNotebook({ lines = Infinity, cells: count = Infinity }, seed = 1) {
  const random = below => (seed = (seed * 48271) % 2147483647) % below;
  const pick = (...choices) => choices[random(choices.length)];
  const cells = [
    IMPORTS,
    sharedClass(0, false),
    'def measure_0(row: Record) -> float:\n    return row.amount'
  ];
  const edited = [editedBody(0, false), editedTopLevel(0, false), 'print(heading, margin * 2)'];
  const measures = ['measure_0'];
  let written = lineCount([...cells, ...edited]);
  for (let n = 1; written < lines && cells.length + edited.length < count; n++) {
    const kind = pick(...KINDS);
    cells.push(kind({ n, pick, measure: pick(...measures) }));
    if (kind === KINDS[0]) measures.push(`measure_${n}`);
    written += lineCount(cells.slice(-1));
  }
  const middle = Math.max(3, cells.length >> 1);
  cells.splice(middle, 0, ...edited);
  return {
    name: lines < Infinity ? `${lines.toLocaleString('en')} lines` : `${count} cells`,
    cells,
    edits: {
      body: { cell: middle, text: editedBody },
      'top level': { cell: middle + 1, text: editedTopLevel },
      class: { cell: 1, text: sharedClass }
    }
  };
}
