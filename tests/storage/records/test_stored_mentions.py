"""Mentions are linked again from the store when an act arrives, so they must come back whole."""

from ecli_ld.model.citation import Citation
from ecli_ld.model.designation import Designation, Issue
from ecli_ld.model.entry import Mention
from ecli_ld.storage.records.codec import dump_linked, load_linked


def test_a_designation_keeps_both_its_issues():
    said = Designation("naredba", issue=Issue(1, 2009), issue_elsewhere=Issue(104, 2011))
    mention = Mention("bul", Citation("secondary", 0, 7, designation=said))
    assert load_linked(dump_linked([mention], [], []))[0] == [mention]
