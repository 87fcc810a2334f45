"""The import paths of release 0.1, for what is now in planning, execution and storage."""

from tvcd.moved import forward

_HOMES = {
    "compose": ["planning.compose"],
    "engines": ["execution.engines"],
    "exhibits": ["storage.exhibits"],
    "fingerprint": ["planning.fingerprint"],
    "journal": ["storage.journal", "storage.disk"],
    "manifest": ["storage.manifest"],
    "plan": ["planning.plan"],
    "pool": ["execution.pool"],
    "preflight": ["execution.preflight"],
    "progress": ["execution.progress"],
    "rows": ["storage.rows", "storage.table"],
    "runner": ["execution.runner"],
    "scoring": ["execution.scoring"],
    "settings": ["planning.settings"],
    "staleness": ["planning.staleness"],
    "store": ["storage.reading"],
    "sweep": ["execution.sweep"],
    "trial": ["execution.trial", "planning.tasks"],
    "worker": ["execution.worker"],
}

forward(__name__, {old: [f"tvcd.experiments.{m}" for m in new] for old, new in _HOMES.items()})
