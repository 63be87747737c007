"""What the store gives back is what it was given."""

from dataclasses import replace
from datetime import date

from ecli_ld.citations import find_citations
from ecli_ld.model.designation import Designation, Issue
from ecli_ld.model.entry import Mention
from ecli_ld.storage.records.codec import dump_linked, load_linked


def test_a_stored_mention_keeps_all_that_designates_its_act():
    said = Designation("naredba", "1", 2004, date(2004, 7, 9), ("кратер",), 1)
    said = said._replace(issue=Issue(64, 2004), issue_elsewhere=Issue(2, 2009))
    [citation] = find_citations("чл. 7 от Наредба № 1")
    mentions = [Mention("text", replace(citation, designation=said), None)]
    assert load_linked(dump_linked(mentions, [], []))[0] == mentions
