"""The step of `relink` that ties the notes of held texts to what they name."""

from ecli_ld.storage.records.store import Records


def note_sources(records: Records) -> None:
    """The first release did not, so an act or a ruling that came later would be missed."""
    laws = (held.law for held in records.laws.all() if held.ingested and held.law.is_ours)
    works = {(law.value("version_date") and law.value("is_member_of")) or law.key for law in laws}
    for key in sorted(works):
        with records.transaction(write=True):
            records.statutes.note_sources(key)
