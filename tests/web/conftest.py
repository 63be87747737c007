import pytest

from tests.kit import HOSTILE, Office, act, pdf, serving

ORIGINAL = "<html><meta charset=windows-1251><p>Присъда</p><script>document.title='ran'</script>"


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """Decisions .001 (plain), .002 (with motives), .003 (hostile text) and .004 (private)."""
    office = Office(tmp_path_factory.mktemp("published"))
    hostile = dict.fromkeys(("title", "judges", "subject", "description", "text"), HOSTILE)
    office.add(
        act(file=office.file("1.pdf", pdf("The first text.")), judges="Съдия А; Съдия Б"),
        act(language="en", text="In English.", title="A judgment", abstract="In short"),
        act(
            act_number="2564",
            act_kind="Присъда",
            issued="2014-11-01",
            file=office.file("2.html", ORIGINAL.encode("cp1251")),
            motives_file=office.file("2.txt", "Защото така.".encode("cp1251")),
        ),
        act(act_number="2565", abstract=f"{HOSTILE}\n\n  втори\tред", **hostile),
        act(act_number="2566", text="Поверителен текст", access_rights="private"),
    )
    return office


@pytest.fixture(scope="session")
def site(published):
    with serving(published.folder, "--data", published.data) as server:
        yield server
