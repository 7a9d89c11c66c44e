"""Contest time: whole minutes since 1970, UTC."""

from datetime import UTC, datetime, timedelta

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MINUTE = timedelta(minutes=1)


def to_minute(moment: datetime) -> int:
    return (moment - EPOCH) // MINUTE


def to_moment(minute: int) -> datetime:
    return EPOCH + minute * MINUTE
