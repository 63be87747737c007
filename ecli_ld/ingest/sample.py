"""The bundled sample: invented decisions, and an invented law in two versions."""

from pathlib import Path

from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import SettingsError

_FOLDER = Path(__file__).parents[1] / "sample"
SAMPLE = (_FOLDER / "laws" / "2018.txt", _FOLDER / "laws" / "2021.txt", _FOLDER / "decisions.csv")


def mark_as_sample(collection: Collection) -> None:
    """Every page of a repository so marked says that its decisions are invented."""
    database = collection.records.database
    if collection.records.decisions.count() and not database.fact("sample"):
        raise SettingsError(
            f"{collection.folder} holds real decisions, and the sample's are invented; "
            "give another folder"
        )
    database.set_fact("sample", "yes")
