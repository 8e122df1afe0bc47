"""Harm that no `resume` can mend, done by the harness itself to show that its checks can fail."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing

from faults import Course, Fault, Strike, killed
from points import Point
from scene import THEIRS
from stores.files import Sqlite
from trial import Trials


def harm(sql: str = "", *, leaves_a_copy: bool = False) -> Fault:
    def planted(strike: Strike) -> Course:
        store = strike.scene.stores["sqlite"]
        assert isinstance(store, Sqlite)
        with closing(sqlite3.connect(store.path)) as db, db:
            db.execute(sql)
        if leaves_a_copy:
            store.path.with_suffix(".old").write_text(THEIRS[0])
        yield from ()

    return planted


HARMS = {
    "reported success too early": harm("DELETE FROM memories WHERE id = 2"),
    "the certificate differs": harm("DELETE FROM memories WHERE id = 4"),
    "the stores' files differ": harm(leaves_a_copy=True),
}


def unnoticed(trials: Trials) -> Iterator[str]:
    call = next(point.call for point in trials.points if point.fault is killed)
    for complaint, fault in HARMS.items():
        try:
            trials.check(Point(call, fault))
        except AssertionError as error:
            if complaint in str(error):
                continue
        yield f"The harness did not say of planted harm: {complaint}."
