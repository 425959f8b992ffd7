"""The rows finished so far, kept on disk beside the output until the whole run is done."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from xlcalc.batches.answers import Answer, Status
from xlcalc.errors import CannotRun

SortKey = Callable[[int, Answer], float | str | None]

# An exclusive lock keeps a second run out, and lets the write-ahead log work on a network drive.
_SETUP = """
PRAGMA locking_mode = EXCLUSIVE;
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
BEGIN EXCLUSIVE;
CREATE TABLE IF NOT EXISTS run (fingerprint TEXT);
CREATE TABLE IF NOT EXISTS answers (
    position INTEGER PRIMARY KEY, status INTEGER, life REAL, beta REAL, answer TEXT
);
COMMIT;
"""


class Journal:
    """`discarded` counts the rows of an earlier run that had another fingerprint.

    Set `is_spent` once all its rows are safely in the output, and it is deleted on closing.
    """

    def __init__(self, database: sqlite3.Connection, fingerprint: str, rows: int) -> None:
        self._database = database
        self.discarded = 0
        self.is_spent = False
        database.executescript(_SETUP)
        if database.execute("SELECT fingerprint FROM run").fetchall() != [(fingerprint,)]:
            self.discarded = self.finished()
            with database:
                database.execute("DELETE FROM answers")
                database.execute("DELETE FROM run")
                database.execute("INSERT INTO run VALUES (?)", (fingerprint,))
                database.executemany(
                    "INSERT INTO answers (position, status) VALUES (?, ?)",
                    ((position, Status.NOT_RUN.value) for position in range(rows)),
                )

    def record(self, position: int, answer: Answer) -> None:
        with self._database:
            self._database.execute(
                "REPLACE INTO answers VALUES (?, ?, ?, ?, ?)",
                (position, *answer.urgency, answer.to_json()),
            )

    def forget(self, position: int) -> None:
        with self._database:
            self._database.execute(
                "REPLACE INTO answers (position, status) VALUES (?, ?)",
                (position, Status.NOT_RUN.value),
            )

    def has(self, position: int) -> bool:
        query = "SELECT count(answer) FROM answers WHERE position = ?"
        return bool(self._database.execute(query, (position,)).fetchone()[0])

    def finished(self) -> int:
        return self._database.execute("SELECT count(answer) FROM answers").fetchone()[0]

    def has_warnings(self) -> bool:
        query = "SELECT answer FROM answers WHERE answer IS NOT NULL"
        return any(Answer.from_json(text).warnings for (text,) in self._database.execute(query))

    def counts(self) -> dict[Status, int]:
        query = "SELECT status, count(*) FROM answers GROUP BY status ORDER BY status"
        return {Status(status): count for status, count in self._database.execute(query)}

    def having(self, status: Status, most: int) -> list[tuple[int, Answer]]:
        query = "SELECT position, answer FROM answers WHERE status = ? ORDER BY position LIMIT ?"
        found = self._database.execute(query, (status.value, most))
        return [(position, Answer.from_json(text)) for position, text in found]

    def clean_numbers(self, result: str) -> Iterator[float]:
        """The result's numbers in the rows that have no problem."""
        query = "SELECT answer FROM answers WHERE answer IS NOT NULL AND status != ?"
        for (text,) in self._database.execute(query, (Status.PROBLEM.value,)):
            if isinstance(value := Answer.from_json(text).results.get(result), float):
                yield value

    def answers(
        self, by: SortKey | str = "position", descending: bool = False
    ) -> Iterator[tuple[int, int, Answer | None]]:
        """Each row's position, rank by urgency and answer, by "position", "urgency" or a key."""
        direction = "DESC" if descending else "ASC"
        if isinstance(by, str):
            order = f"{by} {direction}"
        else:
            self._database.create_function(
                "sort_key", 2, lambda position, text: by(position, _answer(text) or Answer())
            )
            key = "sort_key(position, answer)"
            order = f"{key} IS NOT NULL, {key} {direction}, position"
        query = f"""
            SELECT position, row_number() OVER (ORDER BY status, life, beta, position) AS urgency,
                answer
            FROM answers ORDER BY {order}
        """
        for position, rank, text in self._database.execute(query):
            yield position, rank, _answer(text)


def _answer(text: str | None) -> Answer | None:
    return Answer.from_json(text) if text else None


def journal_path(output: Path) -> Path:
    return output.with_name(f"{output.name}.unfinished")


@contextmanager
def open_journal(path: Path, fingerprint: str, rows: int) -> Iterator[Journal]:
    worthless = False
    try:
        with closing(sqlite3.connect(path, timeout=0.5)) as database:
            journal = Journal(database, fingerprint, rows)
            try:
                yield journal
            finally:
                worthless = journal.is_spent or not journal.finished()
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", None)
        if code == sqlite3.SQLITE_BUSY:
            cause = "another xlcalc batch is writing this output; wait for it, or write elsewhere"
        elif code in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
            cause = "it is not the record of an unfinished run, or is damaged; move or delete it"
        else:
            cause = f"the finished rows cannot be kept there ({error}); write elsewhere"
        raise CannotRun(f"{path}: {cause}") from error
    finally:
        if worthless:
            path.unlink(missing_ok=True)
