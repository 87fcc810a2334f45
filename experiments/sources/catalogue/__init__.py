"""The field benchmark: real series whose links are known, from published files.

catalogue.yaml and the files that it names come in, and samples go out. `entries` reads the
catalogue, `recipes` turns an entry's file into its series, and `unrelated` pairs series that have
no link. They import the other sources' `files` and `sample`, and nothing else of the harness.
"""

from tvcd.experiments.sources.catalogue.entries import Entry, Source, find_entry, list_entries
from tvcd.experiments.sources.catalogue.recipes import entry_cases, load_entry, read_entry
from tvcd.experiments.sources.catalogue.unrelated import unrelated_cases, unrelated_pair

__all__ = [
    "Entry",
    "Source",
    "entry_cases",
    "find_entry",
    "list_entries",
    "load_entry",
    "read_entry",
    "unrelated_cases",
    "unrelated_pair",
]
