"""Moments, held as whole minutes since 1970 in UTC so that comparing them is cheap."""

from datetime import UTC, date, datetime, timedelta

DAY = 24 * 60
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def minute_of(moment: datetime) -> int:
    """A moment with no zone is taken as UTC."""
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH) // timedelta(minutes=1)


def midnight_of(day: date) -> int:
    return (day - _EPOCH.date()).days * DAY


def moment_of(minute: int) -> datetime:
    return _EPOCH + timedelta(minutes=minute)


def hour_text(minute: int | None) -> str:
    return "--:--" if minute is None else f"{minute % DAY // 60:02}:{minute % 60:02}"


def day_text(day: date) -> str:
    """Day first, in both languages, as the logs have it."""
    return f"{day.day:02}/{day.month:02}/{day.year}"


def moment_text(minute: int | None) -> str:
    return hour_text(None) if minute is None else f"{day_text(moment_of(minute))} {hour_text(minute)}"


def span_text(minutes: int) -> str:
    """`1 d 5 h 3 min`, without its sign."""
    days, rest = divmod(abs(minutes), DAY)
    parts = zip((days, *divmod(rest, 60)), ("d", "h", "min"), strict=True)
    return " ".join(f"{count} {unit}" for count, unit in parts if count) or "0 min"
