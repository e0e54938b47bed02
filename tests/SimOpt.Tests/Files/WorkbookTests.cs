using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class WorkbookTests : IDisposable
{
    private static readonly object[] Header =
    [
        "trip_id",
        "from",
        "to",
        "departure",
        "arrival",
        "distance_km",
        "passengers",
        "note",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_workbook_gives_its_time_cells_and_padded_ids()
    {
        object[][] rows =
        [
            ["Winter timetable"],
            [],
            ["Trip ID", "From", "To", "Departure", "Arrival", "Distance km"],
            [(7.0, 3), "A", "B", (370 / 1440.0, 1), (1460 / 1440.0, 1), 1.234],
            [8, "B", "A", (1500 / 1440.0, 2), "26:00", "1,5"],
        ];
        scratch.Write(
            "book.xlsx",
            Zips.Workbook(
                (
                    "Notes",
                    [
                        ["none"],
                    ]
                ),
                ("Trips", rows)
            )
        );
        Assert.Equal(
            [("007", "06:10", "24:20", 1.234), ("8", "25:00", "26:00", 1.5)],
            scratch
                .Read(overrides: "trips=book.xlsx")
                .Trips.Select(t => (t.Id, t.Departure.ToString(), t.Arrival.ToString(), t.DistanceKm))
        );

        scratch.Write("book.xlsx", Zips.Workbook(("Monday", rows), ("Sunday", rows[..4])));
        Assert.Contains("book.xlsx#Monday", scratch.Problems(overrides: "trips=book.xlsx")[0].Remedy);
        Assert.Single(scratch.Read(overrides: "trips=book.xlsx#sunday").Trips);
    }

    [Fact]
    public void An_xls_workbook_is_read_with_a_note_on_its_error_cells()
    {
        var book = Path.Combine(Repository.Root, "tests", "SimOpt.Tests", "Files", "trips.xls");
        Assert.Equal(
            [("007", "海龙湖", "06:10", "24:20", 1.234), ("8", "A", "25:00", "26:00", 1.5)],
            scratch
                .Read(overrides: $"trips={book}#Trips")
                .Trips.Select(trip =>
                    (trip.Id, trip.To, trip.Departure.ToString(), trip.Arrival.ToString(), trip.DistanceKm)
                )
        );
        Assert.Contains(
            "reads as an empty cell",
            Assert.Single(scratch.Read(overrides: $"trips={book}#Broken").Source!.Notes)
        );
        Assert.Equal("Did you mean 'Trips'?", Assert.Single(scratch.Problems(overrides: $"trips={book}#Trip")).Remedy);
    }

    [Theory]
    [InlineData("to", "#N/A")]
    [InlineData("departure", "#VALUE!")]
    [InlineData("distance_km", "#REF!")]
    [InlineData("passengers", "#DIV/0!")]
    public void An_error_cell_is_refused_in_a_workbook_and_in_its_CSV(string column, string error)
    {
        object[] row = ["1", "A", "A", "6:00", "7:00", 5, 20, "#NAME?"];
        row[Array.IndexOf(Header, column)] = error;
        scratch.Write("book.xlsx", Zips.Workbook(("Trips", [Header, row])));
        scratch.Write("book.csv", $"{string.Join(',', Header)}\n{string.Join(',', row)}\n");
        foreach (var file in new[] { "book.xlsx", "book.csv" })
        {
            var problem = Assert.Single(scratch.Problems(overrides: $"trips={file}"));
            Assert.Equal(
                (2, $"The cell for {column} holds the spreadsheet error {error}."),
                (problem.Line, problem.Cause)
            );
        }
    }

    [Fact]
    public void Among_measurements_only_NA_is_a_missing_value()
    {
        var path = scratch.Write(
            "book.xlsx",
            Zips.Workbook(
                (
                    "Runs",
                    [
                        ["kwh"],
                        [3],
                        ["#N/A"],
                        ["#NUM!"],
                    ]
                )
            )
        );
        var table = new MeasuredTable(path, [Quantity.Energy], [], new Dictionary<string, string>(), null);
        Assert.Equal([3, null, null], table.Numbers(Quantity.Energy));
        Assert.Equal(4, Assert.Single(Assert.Throws<InputException>(table.Reading.Problems.ThrowIfAny).Problems).Line);
    }
}
