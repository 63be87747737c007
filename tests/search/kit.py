"""A repository's site, in this process, and the shape of its search results."""

from contextlib import contextmanager

from ecli_ld.collection.data_folder import Collection
from ecli_ld.settings import load_settings
from ecli_ld.web.app import create_app

FOREIGN = "ECLI:DE:BVerfG:2024:rk1"
_SITEMAP = f"""<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"
xmlns:ecli="https://e-justice.europa.eu/ecli"><url><loc>https://court.example/</loc>
<ecli:document><ecli:metadata>
<ecli:identifier lang="de" format="text/html">https://court.example/1</ecli:identifier>
<ecli:isVersionOf value="{FOREIGN}"><ecli:country>DE</ecli:country><ecli:court>BVerfG</ecli:court>
</ecli:isVersionOf><ecli:creator lang="de">Bundesverfassungsgericht</ecli:creator>
<ecli:coverage lang="de">Deutschland</ecli:coverage><ecli:date>2024-04-07</ecli:date>
<ecli:language languageType="authoritative">de</ecli:language>
<ecli:publisher lang="de">Bundesamt</ecli:publisher><ecli:accessRights>public</ecli:accessRights>
<ecli:type lang="de">Beschluss</ecli:type><ecli:abstract lang="de">Über Grundrechte</ecli:abstract>
</ecli:metadata></ecli:document></url></urlset>"""


def add_foreign(office):
    assert office.run("ingest", office.folder / office.file("de.xml", _SITEMAP)).exit_code == 0


class Site:
    def __init__(self, collection):
        self.collection = collection
        self.client = create_app(collection, collection.folder).test_client(use_cookies=False)

    def get(self, accept="application/json", **parameters):
        return self.client.get("/search", query_string=parameters, headers={"Accept": accept})

    def search(self, q="", **parameters):
        response = self.get(q=q, **parameters)
        assert response.status_code == 200, response.text
        return response.json

    def numbers(self, q="", **parameters):
        """The act numbers found, in order."""
        return [hit["act_number"] for hit in self.search(q, **parameters)["results"]]


@contextmanager
def site_of(office, **settings):
    with Collection(office.data, load_settings(office.data, settings)) as collection:
        yield Site(collection)


def marked(hit):
    return [hit["snippet"]["text"][start:end] for start, end in hit["snippet"]["highlights"]]
