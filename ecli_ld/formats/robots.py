"""robots.txt (RFC 9309), where the e-Justice crawler starts."""

from collections.abc import Iterable
from urllib.parse import urlsplit

CRAWLER = "DG_JUSTICE_CRAWLER"
# Linked-data tools that may heed robots.txt. They follow links, and keep no index of names.
_LINKED_DATA = ("ldspider", "rdflib", "ApacheJena", "Apache-Jena", "RDF4J", "Comunica", "Any23")
# What names no party, and the RDF documents, for linked-data crawlers that are not listed above.
_OPEN = (
    *("/$", "/eli", "/ecli$", "/legislation", "/court", "/concept", "/ontology", "/shapes"),
    *("/static/", "/.well-known/void", "/dataset", "/sparql", "/dump."),
    *(f"/*/metadata.{suffix}" for suffix in ("ttl", "jsonld", "rdf", "nt")),
)


def robots(base: str, sitemaps: Iterable[str], *, open_to_all: bool) -> str:
    prefix = urlsplit(base).path
    lines = [f"User-agent: {CRAWLER}", "Allow: /", ""]
    if open_to_all:
        lines += ["User-agent: *", f"Disallow: {prefix}/search", "Allow: /"]
    else:
        lines += [*(f"User-agent: {name}" for name in _LINKED_DATA), "Allow: /", ""]
        lines += ["User-agent: *", *(f"Allow: {prefix}{path}" for path in _OPEN)]
        lines.append(f"Disallow: {prefix}/")
    return "\n".join([*lines, "", *(f"Sitemap: {url}" for url in sitemaps)]) + "\n"
