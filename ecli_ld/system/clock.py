"""The one clock by which changes are dated."""

from datetime import UTC, datetime, timedelta


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def after(earlier: datetime | None) -> datetime:
    """Now, or later: HTTP dates count in seconds, so two changes of a record must not share one."""
    return max(now(), earlier + timedelta(seconds=1)) if earlier else now()
