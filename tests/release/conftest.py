import pytest

from tests.release.kit import releases, served


@pytest.fixture(scope="session", params=releases(), ids=lambda release: release.folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def embedded(release, tmp_path_factory):
    """The release's folder as it was left, and a server on it. Tests do not change it."""
    office = release.unpack(tmp_path_factory.mktemp("released"))
    with served(office) as server:
        yield office, server
