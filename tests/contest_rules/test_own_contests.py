"""Contests unlike the five, each written as a committee would, and each score worked out by hand."""

import json
from datetime import date

import pytest

from scoring.rulebook import parse_rulebook
from scoring.times import moment_text
from tests.contests import check, judge

ONE_DAY = "dates = [2026-03-07]"
TWO_HOURS = '[[period]]\nstart = "20:00"\nend = "22:00"'
A_CODE = '[[exchange]]\nname = "zone"\nkind = "code"'
A_POINT = "[[points]]\npoints = 1"


def text_of(more="", *, top="", calendar=ONE_DAY, period=TWO_HOURS, exchange=A_CODE, points=A_POINT):
    start = 'id = "own"\nname = "Own"\nbands = [80, 40]\nmodes = ["CW", "SSB"]'
    return "\n".join([start, top, "[calendar]", calendar, period, exchange, points, more])


def own(*more, **parts):
    return parse_rulebook(text_of(*more, **parts), 2026)


def fields(**kinds):
    return "\n".join(f'[[exchange]]\nname = "{name}"\nkind = "{kind}"' for name, kind in kinds.items())


def first_entry(text, rules, **tables):
    return judge(text, rules, **tables).rounds[1].entry(text.split()[0])


@pytest.fixture
def sent_in(arbitro, tmp_path):
    """Judges files through the command line, and gives each log's verdicts and its score."""

    def judged(rules, files):
        event, folder = tmp_path / "own.arbitro", tmp_path / "logs"
        folder.mkdir()
        for name, text in {"../own.toml": rules, **files}.items():
            (folder / name).write_text(text, "utf-8")
        assert arbitro("new", event, "--rules", tmp_path / "own.toml").status == 0
        imported = arbitro("import", event, folder)
        assert imported.status == 0, imported.err
        lines = json.loads(arbitro("check", event, "--json").out)
        return {
            entry["call"]: ([own["status"] for own in lines if own["log"] == entry["call"]], entry["score"])
            for entry in json.loads(arbitro("results", event, "--round", 1, "--json").out)
        }

    return judged


def cabrillo(call, *rows):
    lines = [f"QSO: 7030 CW 2026-03-07 {row[:4]} {call} {row[5:]}" for row in rows]
    return "\n".join(["START-OF-LOG: 3.0", f"CALLSIGN: {call}", *lines, "END-OF-LOG:"])


def test_three_numbers_and_no_report(sent_in):
    rules = text_of(
        '[[multiplier]]\nfield = "age"', exchange=fields(serial="serial", age="number", watts="number")
    )
    assert sent_in(
        rules,
        {
            "a.log": cabrillo("EA1ZZA", "2001 001 59 5 EA2ZZB 001 45 100", "2005 002 59 5 EA3ZZC 001 33 10"),
            "b.log": cabrillo("EA2ZZB", "2001 001 45 100 EA1ZZA 001 59 5", "2009 002 45 100 EA3ZZC 2 38 10"),
            "c.log": cabrillo("EA3ZZC", "2005 1 33 10 EA1ZZA 2 59 05", "2009 2 33 10 EA2ZZB 2 45 100"),
        },
    ) == {"EA1ZZA": (["ok", "ok"], 4), "EA2ZZB": (["ok", "busted-exchange"], 1), "EA3ZZC": (["ok", "ok"], 4)}


def test_a_member_s_number_or_a_word_for_those_who_have_none(sent_in):
    rules = text_of(
        exchange=fields(report="report", member="number") + '\nvalues = ["NM"]',
        points='[[points]]\nfield = "member"\nvalues = ["NM"]\npoints = 1\n[[points]]\npoints = 5',
    )
    assert sent_in(
        rules,
        {
            "a.log": cabrillo("EA1ZZA", "2001 599 0123 EA2ZZB 599 NM", "2005 599 0123 EA3ZZC 579 77"),
            "b.log": cabrillo("EA2ZZB", "2001 599 NM EA1ZZA 599 123", "2009 599 NM EA3ZZC 599 NM"),
            "c.log": cabrillo("EA3ZZC", "2005 579 77 EA1ZZA 599 123", "2009 599 77 EA2ZZB 599 NM"),
        },
    ) == {"EA1ZZA": (["ok", "ok"], 6), "EA2ZZB": (["ok", "busted-exchange"], 5), "EA3ZZC": (["ok", "ok"], 6)}


def test_a_name_and_a_district_with_digits_in_it(sent_in):
    rules = text_of('[[multiplier]]\nfield = "district"', exchange=fields(name="code", district="code"))
    assert sent_in(
        rules,
        {
            "a.log": cabrillo("DL1ZZA", "2001 UWE B01 DL2ZZB EVA K32", "2005 UWE B01 DL3ZZC JAN 50XYZ"),
            "b.log": cabrillo("DL2ZZB", "2001 EVA K32 DL1ZZA UWE B02"),
            "c.log": cabrillo("DL3ZZC", "2005 JAN 50XYZ DL1ZZA UWE B01"),
        },
    ) == {"DL1ZZA": (["ok", "ok"], 4), "DL2ZZB": (["busted-exchange"], 0), "DL3ZZC": (["ok"], 1)}


def test_a_number_and_a_district_on_typed_sheets(sent_in):
    rules = text_of(exchange=fields(district="code", member="number") + '\nvalues = ["NM"]')
    files = {
        "a.txt": "Call: DL1ZZA\nExchange: B01 12\n\n40m cw 07/03/2026 20:01 dl2zzb k32 nm",
        "b.txt": "Call: DL2ZZB\nExchange: K32 NM\n\n40m cw 07/03/2026 20:01 dl1zza b01 13",
    }
    assert sent_in(rules, files) == {"DL1ZZA": (["ok"], 1), "DL2ZZB": (["busted-exchange"], 0)}


def test_a_report_and_nothing_else(sent_in):
    files = {
        "a.log": cabrillo("EA1ZZA", "2001 599 EA2ZZB 579"),
        "b.txt": "Indicativo: EA2ZZB\n\n40m cw 07/03/2026 20:01 579 ea1zza 599",
    }
    assert sent_in(text_of(exchange=fields(report="report")), files) == {
        "EA1ZZA": (["ok"], 1),
        "EA2ZZB": (["ok"], 1),
    }


def test_a_station_counts_again_in_each_period_and_so_does_its_multiplier():
    rules = own(
        '[contacts]\nonce_per = ["period"]\n[[multiplier]]\nfield = "zone"\nper = ["period"]',
        period='[[period]]\nstart = "20:00"\nend = "20:30"\n[[period]]\nstart = "20:30"\nend = "21:00"',
    )
    text = """
        EA1ZZA AA: 40 2001 ea2zzb bb; 80 2015 ea2zzb bb; 40 2030 ea2zzb bb; 40 2100 ea2zzb bb
        EA2ZZB BB: 40 2001 ea1zza aa; 80 2015 ea1zza aa; 40 2030 ea1zza aa; 40 2100 ea1zza aa
    """
    assert check(text, rules)["EA1ZZA"] == ["ok", "dupe", "ok", "dupe"]
    assert first_entry(text, rules).score == 2 * 2


def test_a_station_counts_again_after_thirty_minutes_from_the_last_that_counted():
    hours = ("2000", "2029", "2030", "2059", "2100")
    text = "\n".join(
        f"{call} AA: " + "; ".join(f"40 {hour} {other} aa" for hour in hours)
        for call, other in (("EA1ZZA", "ea2zzb"), ("EA2ZZB", "ea1zza"))
    )
    assert check(text, own("[contacts]\nagain_after = 30"))["EA1ZZA"] == ["ok", "dupe", "ok", "dupe", "ok"]


def test_each_mode_has_its_own_hour():
    hour = '[[period]]\nmodes = ["{}"]\nstart = "{}:00"\nend = "{}:59"\n'
    rules = own(
        "[contacts]\nmin_logs_without_log = 1", period=hour.format("CW", 20, 20) + hour.format("SSB", 21, 21)
    )
    text = (
        "EA1ZZA AA: 40 CW 2010 ea2zzb bb; 40 SSB 2020 ea3zzc bb; 40 SSB 2110 ea4zzd bb; 40 CW 2120 ea5zze bb"
    )
    assert check(text, rules)["EA1ZZA"] == ["no-log", "off-time", "no-log", "off-time"]


POINTS = """
[[points]]
lists = ["club-stations"]
points = 50
[[points]]
prefixes = ["EA8", "EA9"]
points = 20
[[points]]
foreign = true
points = 10
[[points]]
field = "zone"
values = ["yl", "JR"]
points = 7
[[points]]
bands = [80]
modes = ["CW"]
points = 4
[[points]]
modes = ["CW"]
points = 2
[[points]]
bands = [40]
points = 1
[[points]]
extra = true
lists = ["members"]
points = 100
"""


@pytest.mark.parametrize(
    ("row", "points"),
    [
        ("40 SSB 2001 ea8zzk aa", 50),
        ("40 SSB 2001 ea8zzk/p aa", 50),
        ("40 SSB 2001 ea8zzb yl", 20),
        ("40 SSB 2001 ea9/dl1zzb aa", 20),
        ("40 SSB 2001 dl1zzb yl", 10),
        ("80 CW 2001 ea2zzb yl", 7),
        ("80 CW 2001 ea2zzb aa", 4),
        ("40 CW 2001 ea2zzb aa", 2),
        ("40 SSB 2001 ea2zzb aa", 1),
        ("80 SSB 2001 ea2zzb aa", 0),
        ("40 CW 2001 ea2zzm aa", 102),
    ],
)
def test_points_by_list_prefix_country_value_band_and_mode(row, points):
    top = 'home_prefixes = ["EA"]\nown_lists = ["club-stations"]'
    rules = own("[contacts]\nmin_logs_without_log = 1", top=top, points=POINTS)
    assert first_entry(f"EA1ZZA AA: {row}", rules, club_stations="EA8ZZK", members="EA2ZZM").score == points


@pytest.mark.parametrize(
    ("multiplier", "count"),
    [
        ('part = "prefix"', 2),
        ('part = "prefix"\nper = ["band"]', 3),
        ('part = "call"\nlists = ["members"]', 1),
        ('field = "grid"', 3),
        ('field = "grid"\npart = "square"', 2),
        ('field = "grid"\npart = "square"\n[[multiplier]]\npart = "prefix"', 4),
    ],
)
def test_multipliers_by_prefix_member_and_square(multiplier, count):
    rules = own(
        f"[contacts]\nmin_logs_without_log = 1\n[[multiplier]]\n{multiplier}", exchange=fields(grid="locator")
    )
    text = "EA1ZZA IN73TA: 40 2001 ea2zzb in83aa; 80 2002 ea2zzc in83bb; 40 2003 ea4zzd in80dk"
    assert first_entry(text, rules, members="EA4ZZD").multipliers == count


ERRORS = """
    EA1ZZA AA: 40 2001 ea2zzb bb; 80 2002 ea2zzb bb; 40 2020 ea3zzc cc; 80 2021 ea3zzc cc; {}
    EA2ZZB BB: 40 2001 ea1zza aa; 80 2002 ea1zza aa
    EA3ZZC CC: 40 2020 ea1zza aa; 80 2021 ea1zza aa
    EA4ZZS DD: 40 2040 ea1zza aa
"""


@pytest.mark.parametrize(
    ("error", "row"),
    [
        ("illegible", "40 2040 ea4zz? dd"),
        ("off-time", "40 2230 ea4zzs dd"),
        ("off-band", "20 2040 ea4zzs dd"),
        ("not-allowed", "40 2040 dl1zzb dd"),
        ("dupe", "40 2050 ea2zzb bb"),
        ("busted-call", "40 2040 ea4zzh dd"),
        ("not-in-log", "80 2130 ea4zzs dd"),
        ("busted-exchange", "40 2040 ea4zzs bd"),
        ("unique", "40 2140 ea7xyk ee"),
    ],
)
@pytest.mark.parametrize(
    ("penalty", "score"),
    [
        ("points = 5", 12 * 2 - 5),
        ("times = 2", 12 * 2 - 6),
        ("times = 2\nbefore_multiplying = true", (12 - 6) * 2),
    ],
)
def test_each_kind_of_error_has_its_own_penalty(error, row, penalty, score):
    rules = own(
        '[[multiplier]]\nfield = "zone"\n[[barred]]\nkind = "foreign"\n'
        f'[[error_penalty]]\nerror = "{error}"\n{penalty}\n'
        '[[error_penalty]]\nerror = "partner-error"\npoints = 1000',
        top='home_prefixes = ["EA"]',
        points="[[points]]\npoints = 3",
    )
    entry = first_entry(ERRORS.format(row), rules)
    assert (entry.verdicts[-1].status, entry.score) == (error, score)


@pytest.mark.parametrize(
    ("calendar", "days"),
    [
        ('months = [2, 5]\nweekday = "friday"\nnth = "last"', [date(2026, 2, 27), date(2026, 5, 29)]),
        ('months = [2, 5]\nweekday = "friday"\nnth = 4', [date(2026, 2, 27), date(2026, 5, 22)]),
        ("months = [10]\nday_of_month = 12", [date(2026, 10, 12)]),
        ("dates = [2026-12-31, 2027-01-07]", [date(2026, 12, 31), date(2027, 1, 7)]),
    ],
)
def test_the_rounds_days(calendar, days):
    assert [round.day for round in own(calendar=calendar).rounds] == days


@pytest.mark.parametrize(
    ("zone", "day", "start", "end", "span"),
    [
        ("Pacific/Auckland", "2026-01-10", "09:00", "11:00", ("09/01/2026 20:00", "09/01/2026 22:00")),
        ("Asia/Kathmandu", "2026-01-10", "09:00", "11:00", ("10/01/2026 03:15", "10/01/2026 05:15")),
        ("Europe/Madrid", "2026-03-28", "22:00", "06:00", ("28/03/2026 21:00", "29/03/2026 04:00")),
        ("Europe/Madrid", "2026-10-24", "22:00", "06:00", ("24/10/2026 20:00", "25/10/2026 05:00")),
        ("UTC", "2026-01-10", "00:00", "24:00", ("10/01/2026 00:00", "11/01/2026 00:00")),
    ],
)
def test_hours_in_any_time_zone_and_through_a_change_of_the_clocks(zone, day, start, end, span):
    calendar, period = (
        f'dates = [{day}]\ntime_zone = "{zone}"',
        f'[[period]]\nstart = "{start}"\nend = "{end}"',
    )
    [round] = own(calendar=calendar, period=period).rounds
    assert (moment_text(round.first), moment_text(round.last)) == span
