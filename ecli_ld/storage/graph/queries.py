"""What passes between a query process and its parent."""

from dataclasses import dataclass, field
from typing import Literal

from ecli_ld.errors import EcliLdError

Form = Literal["select", "ask", "graph"]
Cause = Literal[
    "query",
    "format",
    "length",
    "time",
    "memory",
    "size",
    "busy",
    "left",
    "store",
    "away",
    "gateway",
]


@dataclass(frozen=True, slots=True)
class Query:
    text: str
    # The media type to answer in, for each form of query; a form that is absent is refused.
    formats: dict[Form, str]
    # A dataset as the SPARQL Protocol states it.
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Answer:
    form: Form
    media_type: str
    body: bytes


@dataclass(frozen=True, slots=True)
class Credentials:
    login: str = field(repr=False)  # user:password
    token: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class Endpoint:
    """Where our graph is, in another store."""

    url: str
    graph: str
    credentials: Credentials


class QueryError(EcliLdError):
    """A query that was refused or stopped."""

    def __init__(self, cause: Cause, message: str) -> None:
        super().__init__(cause, message)
        self.cause = cause

    def __str__(self) -> str:
        return str(self.args[1])
