"""Renumbering, withdrawing and restoring a decision."""

import datetime
from dataclasses import replace

from ecli_ld.bulgaria.minting import is_bulgarian, split_ecli
from ecli_ld.bulgaria.variants import wording_of
from ecli_ld.collection.data_folder import Collection
from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import InputError, SettingsError
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eli import EliTemplate
from ecli_ld.linking.register import EliScheme, register_in, stored_template
from ecli_ld.model.decision import TEXT, Decision
from ecli_ld.model.entry import Entry
from ecli_ld.storage.records.files import pack
from ecli_ld.storage.records.store import Records

_PATIENCE = 1.0  # seconds; enough for another small update to end, and no wait for a rebuild


def renumber(
    collection: Collection,
    old: Ecli,
    new: Ecli,
    reason: str,
    *,
    day: datetime.date | None = None,
    duplicate: bool = False,
) -> None:
    """Give a decision another ECLI. With `duplicate`, `new` is the same decision, held already."""
    records, writer = collection.records, collection.writer(collection.scheme())
    with records.transaction(write=True):
        entry, taken = _held(records, old), records.decisions.get(new)
        _check_renumbering(entry, taken, new, duplicate)
        decision = entry.decision
        history = (*decision.renumberings, (decision.ecli, taken.decision.ecli if taken else new))
        if taken:
            heir = replace(taken.decision, renumberings=(*taken.decision.renumberings, *history))
            heir = heir if decision.is_public else replace(heir, access_rights="private")
            packed = {}
        else:
            heir = replace(_under(decision, new, day), renumberings=history)
            if heir.identity != decision.identity:
                _check_no_twin(records, heir)
            contents = {path: records.files.get(old.key, path) for path in decision.stored_paths()}
            packed = {path: pack(content) for path, content in contents.items() if content}
        mentions = records.links.stored(taken.decision.ecli if taken else old).mentions
        why = f"from {decision.ecli}: {reason}".removesuffix(": ")
        writer.write(Entry(heir), taken, mentions, packed, "renumbered", why)
        why = f"by {heir.ecli}: {reason}".removesuffix(": ")
        writer.write(Entry(decision.bare(), replaced_by=heir.ecli), entry, (), {}, "replaced", why)
    collection.update_indexes()


def withdraw(collection: Collection, ecli: Ecli, reason: str) -> Ecli:
    """Take a decision down, and give the ECLI that it had last. `erase_traces` comes next."""
    records = collection.records
    try:
        writer = collection.writer(collection.scheme())
    except (InputError, SettingsError):
        # A fault in the user's register must not keep a decision up. `relink` mends the links.
        packaged = EliScheme(EliTemplate(stored_template(records)), register_in(None))
        writer = Writer(records, collection.site, packaged)
        records.database.set_fact("linked_with", "")
    with records.transaction(write=True):
        entry = _current(records, ecli)
        if not entry.withdrawn:
            _set_withdrawn(records, writer, entry, reason, withdrawn=True)
    return entry.decision.ecli


def erase_traces(collection: Collection) -> bool:
    """Clear what has been taken down out of the indexes and the store's files, which serve it no
    longer. Gives False if that is left to another command, which is updating an index."""
    if not collection.update_indexes(patience=_PATIENCE):
        return False
    collection.records.database.erase_leftovers()
    return True


def restore(collection: Collection, ecli: Ecli, reason: str) -> Ecli:
    """Publish a withdrawn decision again, with the little that was kept of it."""
    records, writer = collection.records, collection.writer(collection.scheme())
    with records.transaction(write=True):
        entry = _current(records, ecli)
        if not entry.withdrawn:
            raise InputError(f"{ecli} is not withdrawn")
        _set_withdrawn(records, writer, entry, reason, withdrawn=False)
    collection.update_indexes()
    return entry.decision.ecli


def _set_withdrawn(
    records: Records, writer: Writer, entry: Entry, reason: str, *, withdrawn: bool
) -> None:
    """A decision's former ECLIs go and come back with it."""
    former = [_held(records, old) for old, _ in entry.decision.renumberings]
    for held in (entry, *former):
        records.log.forget_sources(str(held.decision.ecli))
        changed = replace(held, decision=_erased(records, held.decision), withdrawn=withdrawn)
        writer.write(changed, held, (), {}, "withdrawn" if withdrawn else "restored", reason)


def _erased(records: Records, decision: Decision) -> Decision:
    """With a sketch in place of its text, by which a near copy of that is known."""
    text = records.files.get(decision.ecli.key, f"bul/{TEXT}")
    sketch = [f"sketch:{wording_of(text.decode()).sketch}"] if text else []
    return replace(decision.bare(), marks=(*decision.marks, *sketch))


def _under(decision: Decision, new: Ecli, day: datetime.date | None) -> Decision:
    if not (is_bulgarian(new) and is_bulgarian(decision.ecli)):
        raise InputError("only Bulgarian decisions are renumbered here, and to Bulgarian ECLIs")
    day = day or decision.date
    if day.year != new.year:
        raise InputError(
            f"{new} has the year {new.year}, and the decision is dated {day}; "
            "if that date is the mistake, give the right one with --date"
        )
    case = split_ecli(new)[0]
    if case == split_ecli(decision.ecli)[0]:
        case = decision.case or case
    return replace(decision, ecli=new, ecli_origin="given", date=day, case=case)


def _check_renumbering(entry: Entry, taken: Entry | None, new: Ecli, duplicate: bool) -> None:
    old = entry.decision.ecli
    if entry.withdrawn:
        raise InputError(f"{old} is withdrawn; restore it first")
    if entry.replaced_by:
        raise InputError(f"{old} has been renumbered as {entry.replaced_by}; renumber that one")
    if new == old:
        raise InputError("the old and the new ECLI are the same")
    if taken and not taken.is_live:
        cycle = any(former == new for former, _ in entry.decision.renumberings)
        cause = "that would make a cycle, since " * cycle
        raise InputError(f"{cause}{new} is retired, and an ECLI is never used again")
    if taken and not duplicate:
        raise InputError(
            f"{new} belongs to {taken.decision.citation}; choose a free ECLI, or, if that is the "
            "same act published twice, add --duplicate"
        )
    if duplicate and not taken:
        raise InputError(f"--duplicate needs a decision under {new}, and there is none")


def _check_no_twin(records: Records, heir: Decision) -> None:
    """A decision that moves to its right case or day may be there already."""
    for entry in records.decisions.of_case_number(heir.case) if heir.case else ():
        if heir.act_number and entry.decision.identity == heir.identity and not entry.replaced_by:
            twin = entry.decision.ecli
            raise InputError(
                f"{heir.citation} is withdrawn as {twin}; withdraw this copy too"
                if entry.withdrawn
                else f"{heir.citation} is already {twin}; renumber it as that, with --duplicate"
            )


def _held(records: Records, ecli: Ecli) -> Entry:
    entry = records.decisions.get(ecli)
    if entry is None:
        raise InputError(f"{ecli} is not in this repository")
    return entry


def _current(records: Records, ecli: Ecli) -> Entry:
    return records.decisions.current(ecli) or _held(records, ecli)
