using System.Text;
using SimOpt.Files;
using SimOpt.Tests.Files;
using SimOpt.Tests.Reports;

namespace SimOpt.Tests.Library;

/// <summary>What a program hands to the library has not been through the tool's flags.</summary>
public sealed class InputTests : IDisposable
{
    private static readonly Scenario OneTrip = Sketch.Scenario(Sketch.Trip("1", "08:00", "09:00", 10));

    private static readonly Dictionary<string, RunOptions> BadOptions = new()
    {
        ["The time limit in seconds is -0.001"] = new() { TimeLimit = Timeout.InfiniteTimeSpan },
        ["The time limit in seconds is 8640000"] = new() { TimeLimit = TimeSpan.FromDays(100) },
        ["The iteration limit is -1"] = new() { IterationLimit = -1 },
        ["The number of threads is 0"] = new() { Threads = 0 },
        ["The method is 99"] = new() { Method = (PlanMethod)99 },
        ["recovery_minutes of allowance for trip '1' is -5"] = new()
        {
            Estimates = new() { Trips = [new() { TripId = "1", RecoveryMinutes = -5 }] },
        },
        ["already an allowance for trip '1'"] = new()
        {
            Estimates = new() { Trips = [new() { TripId = "1" }, new() { TripId = "1" }] },
        },
        ["reserve_kwh.bus is NaN"] = new()
        {
            Estimates = new() { ReserveKwh = new Dictionary<string, double> { ["bus"] = double.NaN } },
        },
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Causes => [.. BadOptions.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Causes))]
    public void Options_with_which_no_search_can_start_are_refused(string cause)
    {
        var options = BadOptions[cause];
        Assert.Contains(cause, Assert.Throws<InputException>(() => Study.Run(OneTrip, options)).Message);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Study.Plan(OneTrip, options.PlanningAlone)).Message);
    }

    [Fact]
    public void Estimates_are_not_silently_ignored_on_a_corridor() =>
        Assert.Contains(
            "Estimates are for a timetable",
            Assert
                .Throws<InputException>(() => Study.Plan(Study.LoadExample("corridor"), new() { Estimates = new() }))
                .Message
        );

    [Fact]
    public void A_station_with_an_unknown_kind_of_amounts_is_refused() =>
        Assert.Throws<InputException>(() =>
            Study.Queue(
                new Station
                {
                    Chargers = 1,
                    QueuePlaces = 0,
                    PerHour = 1,
                    KwhMean = 1,
                    PowerKw = 1,
                    Amounts = (CarAmounts)9,
                }
            )
        );

    [Fact]
    public void A_design_with_an_absurd_number_of_chargers_is_a_broken_rule()
    {
        var scenario = Study.LoadExample("shared-chargers");
        var site = scenario.Sites[0];
        var design = new Design
        {
            Chargers = new Dictionary<string, int> { [site.Id] = int.MaxValue },
            CarWindows = new Dictionary<string, IReadOnlyList<ClockSpan>> { [site.Id] = [site.Cars!.Windows[0].Span] },
        };
        var cars = site.Cars with { Windows = [site.Cars.Windows[0] with { WaitMinutes = null }] };
        var result = Study.Check(scenario with { Sites = [site with { Cars = cars }] }, new Plan([], design));

        Assert.Contains(result.Violations, breach => breach.Message.Contains("2147483647 chargers"));
    }

    [Fact]
    public void A_report_gives_the_hash_of_what_was_read_though_the_file_has_changed_since()
    {
        scratch.Read();
        var (scenario, hash) = (Study.Load(scratch.Folder), Manifest.Hash(scratch["trips.csv"]));
        scratch.Write("trips.csv", Scratch.Header);

        Assert.Contains(hash[..16], Study.Check(scenario, new Plan([], new())).ToHtml());
    }

    [Fact]
    public void A_table_of_ones_own_in_an_example_counts_as_an_input()
    {
        var own = scratch.Write("stops.csv", File.ReadAllBytes(Repository.Scenario("corridor/stops.csv")));
        Assert.Equal([own], Provenance.Of(Study.LoadExample("corridor", $"corridor.stops='{own}'")).Files);
    }

    [Fact]
    public void A_fault_in_an_example_names_its_file_as_the_user_does() =>
        Assert.Equal(
            "corridor/other.yaml",
            Assert.Throws<InputException>(() => Study.LoadExample("corridor/other.yaml")).Problems[0].File
        );

    [Fact]
    public void A_sweep_with_an_unknown_command_is_refused() =>
        Assert.Throws<InputException>(() =>
            Study.Sweep(
                new Sweep
                {
                    Scenario = Repository.Scenario("shared-chargers"),
                    Command = (SweepJob)9,
                    Vary = [new("tariff", ["1"])],
                }
            )
        );

    [Fact]
    public void A_guess_at_a_plans_code_page_is_reported()
    {
        var saved = Shuttle.Checked(name: "Gewerbestraße Süd");
        saved.Save(scratch.Folder);
        scratch.Write("plan.csv", Encoding.Latin1.GetBytes(File.ReadAllText(scratch["plan.csv"])));
        var result = Study.Check(saved.Scenario, Study.LoadPlan(saved.Scenario, scratch.Folder));

        Assert.Empty(result.Violations);
        Assert.Contains("UTF-8", Assert.Single(result.Provenance.Notes));
    }

    [Fact]
    public void A_plan_whose_trip_ids_a_data_frame_wrote_as_decimals_is_matched_to_the_timetable()
    {
        Study.Plan(OneTrip).Save(scratch.Folder);
        var rows = File.ReadAllText(scratch["plan.csv"]);
        Assert.Contains(",A,A,1,1,", rows);
        scratch.Write("plan.csv", rows.Replace(",A,A,1,1,", ",A,A,1.0,1.0,"));

        Assert.Empty(Study.Check(OneTrip, Study.LoadPlan(OneTrip, scratch.Folder)).Violations);
    }

    [Fact]
    public void A_table_of_blocks_may_name_its_sheet()
    {
        object[][] Blocks(string vehicle) =>
            [
                ["vehicle", "trip_id"],
                [vehicle, "1"],
            ];
        var book = scratch.Write("book.xlsx", Zips.Workbook(("Monday", Blocks("m")), ("Sunday", Blocks("s"))));

        Assert.Equal("s", Assert.Single(Study.LoadPlan(OneTrip, book + "#Sunday").Duties).Vehicle);
        Assert.Equal([book], Study.FilesOfPlan(book + "#Sunday"));
    }

    [Fact]
    public void A_long_name_is_not_cut_within_a_character() =>
        Assert.Equal($"'{new string('a', 59)}…'", Wording.Quote(new string('a', 59) + "🚌🚌"));
}
