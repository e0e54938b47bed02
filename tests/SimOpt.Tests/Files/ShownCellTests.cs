using SimOpt.Files;

namespace SimOpt.Tests.Files;

/// <summary>Cells of a workbook that show something other than what is stored in them.</summary>
public sealed class ShownCellTests : IDisposable
{
    private const string Passengers = "<c r=\"G2\"><v>20</v></c>";
    private const string Departure = "<c r=\"D2\" s=\"1\"><v>0.25</v></c>";

    private static readonly object[] Header =
    [
        "trip_id",
        "from",
        "to",
        "departure",
        "arrival",
        "km",
        "passengers",
        "line",
    ];
    private static readonly object[] First = ["1", "A", "A", (0.25, 1), "7:00", 5, 20, "x"];
    private static readonly byte[] OneTrip = Book(Header, First);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_merged_value_counts_in_every_row_and_column_that_shows_it()
    {
        var book = Book(Header, First, ["2", "B", "", "8:00", "9:00", 5], ["3", "A", "B", "9:00", "9:30", 5]);

        var trips = Read(Merge(book, "H2:H3", "G2:G4", "B3:C3")).Trips;

        Assert.Equal(
            [("A", 20.0, "x"), ("B", 20, "x"), ("B", 20, null)],
            trips.Select(t => (t.To, t.Passengers, t.Line))
        );
    }

    [Fact]
    public void Merged_titles_headers_and_headings_are_no_trips()
    {
        var book = Book(
            ["Winter"],
            ["trip_id", "from", "to", "Times", "", "km", "", "note"],
            ["", "", "", "departure", "arrival"],
            ["Line 4"],
            ["1", "A", "A", "6:00", "7:00", 5, "", "two rows"],
            ["", "", "", "", "", "", "", "for one trip"]
        );
        string[] header = ["A1:H1", "A2:A3", "B2:B3", "C2:C3", "D2:E2", "F2:G3"];
        var tall = "ABCDEF".Select(column => $"{column}5:{column}6");

        var scenario = Read(Merge(book, [.. header, "A4:H4", .. tall]));

        Assert.Equal(5, Assert.Single(scenario.Trips).DistanceKm);
        Assert.Contains("headings. Rows: 4 ", Assert.Single(scenario.Source!.Notes));
    }

    [Theory]
    [InlineData("<c r=\"G2\"><f>F2*4</f></c>")]
    [InlineData("<c r=\"G2\"><f>F2*4</f><v/></c>")]
    [InlineData("<c r=\"G2\" t=\"str\"><f>F2*4</f></c>")]
    [InlineData("<c r=\"G2\"><f>F2*4</f><v>0</v></c>")]
    public void A_formula_with_no_saved_result_is_refused(string cell)
    {
        var book = OneTrip.Edit(Passengers, cell).Edit("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>");

        var problem = Assert.Single(Assert.Throws<InputException>(() => Read(book)).Problems);

        Assert.Equal(2, problem.Line);
        Assert.Equal("The cell for passengers holds a formula whose result was never saved.", problem.Cause);
    }

    [Theory]
    [InlineData("<c r=\"G2\"><f>F2*3</f><v>15</v></c>", 15)]
    [InlineData("<c r=\"G2\"><f>F2*0</f><v>0</v></c>", 0)]
    [InlineData("<c r=\"G2\" t=\"str\"><f>T(F2)</f><v></v></c>", 0)]
    [InlineData("<c><v>7</v></c><c r=\"Z2\"><f>NOW()</f></c>", 7)]
    public void A_saved_result_is_read_and_other_columns_do_not_matter(string cell, double passengers) =>
        Assert.Equal(passengers, Read(OneTrip.Edit(Passengers, cell)).Trips[0].Passengers);

    [Fact]
    public void A_hidden_row_is_read_with_a_note()
    {
        var scenario = Read(OneTrip.Edit("<row r=\"2\">", "<row r=\"2\" hidden=\"1\">"));
        Assert.Single(scenario.Trips);
        Assert.Contains("hidden rows are read", Assert.Single(scenario.Source!.Notes));
    }

    [Fact]
    public void Empty_formatted_cells_give_no_rows_or_columns()
    {
        var book = OneTrip.Edit("</sheetData>", "<row r=\"1048576\"><c r=\"XFD1048576\" s=\"1\"/></row></sheetData>");
        var rows = WorkbookSheets.Of(book, "book.xlsx")[0].Rows;
        Assert.Equal([(1, 8), (2, 8)], rows.Select(row => (row.Line, row.Cells.Length)));
    }

    [Theory]
    [InlineData("<xf numFmtId=\"20\"", "<xf numFmtId=\"32\"")]
    [InlineData("<xf numFmtId=\"20\"", "<xf numFmtId=\"56\"")]
    [InlineData("<numFmts>", "<numFmts><numFmt numFmtId=\"20\" formatCode=\"[$-411]h&quot;時&quot;mm:ss.00;@\"/>")]
    [InlineData("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")]
    [InlineData("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")]
    [InlineData("Target=\"worksheets", "Target=\"/xl/worksheets")]
    [InlineData(Departure, "<c r=\"D2\" s=\"1\" t=\"d\"><v>06:00:00.000</v></c>")]
    [InlineData(Departure, "<c r=\"D2\" s=\"1\" t=\"d\"><v>1899-12-30T06:00:00</v></c>")]
    [InlineData(Departure, "<c r=\"D2\" s=\"1\" t=\"d\"><v>PT6H</v></c>")]
    [InlineData("<t>x</t>", "<r><t>_x0078_</t></r><rPh><t>guide</t></rPh>")]
    public void Every_valid_way_to_store_a_cell_gives_the_same_trip(string old, string other) =>
        Assert.Equal(Read(OneTrip).Trips, Read(OneTrip.Edit(old, other)).Trips);

    [Theory]
    [InlineData("00\\:00", 610, false, "6:10")]
    [InlineData("0.0\" km\"", 12.5, false, "12.5")]
    [InlineData("0.0 km", 12.5, false, "12.5")]
    [InlineData("[Red]General", 0.5, false, "0.5")]
    [InlineData("[h]:mm", 1.5, false, "36:00:00")]
    [InlineData("h:mm", 45723.5, false, "2025-03-07 12:00:00")]
    [InlineData("d/m/yy", 44261.5, true, "2025-03-07 12:00:00")]
    public void A_format_says_what_its_number_means(string code, double number, bool from1904, string expected) =>
        Assert.Equal(expected, new CellFormat(164, code).Text(number, from1904));

    [Fact]
    public void A_zip_that_is_no_workbook_is_named_as_such() =>
        Assert.Contains(
            "not an xlsx workbook",
            Assert.Throws<InputException>(() => Read(Zips.Of([("content.xml", [])]))).Message
        );

    private static byte[] Book(params object[][] rows) => Zips.Workbook(("Trips", rows));

    private static byte[] Merge(byte[] book, params string[] ranges)
    {
        var merges = string.Concat(ranges.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        return book.Edit("</sheetData>", $"</sheetData><mergeCells>{merges}</mergeCells>");
    }

    private Scenario Read(byte[] book)
    {
        scratch.Write("book.xlsx", book);
        return scratch.Read(overrides: "trips=book.xlsx");
    }

    [Fact]
    public void A_header_that_is_a_formula_with_no_result_gets_a_note()
    {
        var book = Book([.. Header[..6], 4242], First).Edit("<v>4242</v>", "<f>Z1</f>");
        Assert.Contains("a header is a formula", Assert.Single(Read(book).Source!.Notes));
    }
}
