using SimOpt.Files;
using static SimOpt.Tests.Gtfs.MeridianFeed;

namespace SimOpt.Tests.Gtfs;

public sealed class ImportedWeekTests : IDisposable
{
    private const string Dates = "service_id,date,exception_type\n";

    private readonly MeridianFeed feed = new();

    public ImportedWeekTests()
    {
        for (var hour = 6; hour < 12; hour++)
            feed.Trip($"week{hour}", $"0@{hour}:00 10@{hour}:30", "w");
        feed.Trip("sat1", "0@9:00 40@10:00", "s", service: "sat");
        feed.Trip("sat2", "40@10:10 0@11:10", "s", service: "sat");
    }

    public void Dispose() => feed.Dispose();

    [Fact]
    public void The_day_types_share_their_sites_and_a_day_without_service_is_left_out()
    {
        feed.Files["agency.txt"] = "agency_id,agency_name,agency_timezone\nx,Town Buses,Europe/Zurich\n";
        var year = Import();

        Assert.Equal((2025, "Europe/Zurich"), (year.Outline.Year, year.Outline.TimeZone));
        Assert.Equal(
            [("weekday", 6, 261), ("saturday", 2, 52)],
            year.DayTypes.Select(day => (day.Name, day.Scenario.Trips.Count, day.Dates.Count))
        );
        Assert.Equal(year.DayTypes[0].Scenario.Deadheads, year.DayTypes[1].Scenario.Deadheads);
        Assert.Equal("vehicle,trip_id\ns,sat1\ns,sat2\n", File.ReadAllText(year.DayTypes[1].BlocksPath!));
    }

    [Fact]
    public void One_Sunday_with_an_event_is_a_holiday_and_no_usual_Sunday()
    {
        feed.Files["calendar_dates.txt"] =
            Dates + "sat,20250406,1\n" + "week,20250418,2\nsat,20250418,1\n" + "week,20250421,2\nweek,20250428,2\n";
        var year = Import();

        Assert.Equal(["weekday", "saturday"], year.DayTypes.Select(day => day.Name));
        Assert.Equal(
            ["04-06 saturday", "04-18 saturday", "04-21 none", "04-28 none"],
            year.Outline.Holidays.Select(holiday => FormattableString.Invariant($"{holiday.Key:MM-dd} {holiday.Value}"))
        );
    }

    [Fact]
    public void The_weekend_comes_from_the_weekdays_timetable_and_a_break_between_timetables_is_no_holiday()
    {
        feed.Files["calendar.txt"] += "summer,1,1,1,1,1,0,0,20250801,20250930\nbeach,0,0,0,0,0,1,1,20250801,20250930\n";
        feed.Trip("summer", "0@6:00 10@6:30", service: "summer");
        for (var hour = 6; hour < 9; hour++)
            feed.Trip($"beach{hour}", $"0@{hour}:00 20@{hour}:30", service: "beach");

        var spring = Import();
        Assert.Equal([6, 2], spring.DayTypes.Select(day => day.Scenario.Trips.Count));
        Assert.Empty(spring.Outline.Holidays);

        var summer = Import(new DateOnly(2025, 8, 16));
        Assert.Equal([1, 3, 3], summer.DayTypes.Select(day => day.Scenario.Trips.Count));
    }

    [Fact]
    public void Without_a_calendar_the_one_day_runs_on_every_date()
    {
        feed.Files["calendar.txt"] = null;
        var year = Import(Monday);
        Assert.Equal(365, year.DayTypes.Sum(day => day.Dates.Count));
        Assert.All(year.DayTypes, day => Assert.Equal(8, day.Scenario.Trips.Count));
    }

    [Fact]
    public void A_calendar_to_the_end_of_time_gives_its_first_year()
    {
        feed.Files["calendar.txt"] =
            CalendarHeader + "week,1,1,1,1,1,0,0,20250101,99991231\nsat,0,0,0,0,0,1,1,20250101,99991231\n";
        var year = Import();
        Assert.Equal((2025, 3), (year.Outline.Year, year.DayTypes.Count));
    }

    [Fact]
    public void A_weekday_with_far_other_service_is_named()
    {
        string Summary() =>
            string.Join(' ', feed.Import(new() { Week = true }).ToString().Split().Where(word => word != ""));
        Assert.DoesNotContain("Some weekdays differ", Summary());

        feed.Files["calendar.txt"] =
            CalendarHeader + "week,0,1,1,1,0,0,0,20250101,20250630\nsat,0,0,0,0,1,1,0,20250101,20250630\n";
        Assert.Contains("Monday has 0, Friday has 2.", Summary());
    }

    private ServiceYear Import(DateOnly? date = null)
    {
        var folder = feed.Files.Scratch[$"week-{date?.DayNumber}"];
        feed.Import(new() { Week = true, Date = date }).Save(folder);
        return ServiceYear.Read(Path.Combine(folder, YearFile.FileName), [], []);
    }
}
