using System.Globalization;
using CsCheck;
using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class TableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "trip_id;from;to;departure;arrival;distance_km\r\n1;A;B;6:10;7:00;12,5\r\n2;B;A;18:10;19:00;12,500\r\n"
    )]
    [InlineData(
        "sep=;\nTrip ID;From;To;Departure;Arrival;Distance (km)\n1;A;B;6h10;07:00:00;12.5\n2;B;A;18:10;19:00;12.500"
    )]
    [InlineData(
        "Timetable, winter\n\n,,,\nnote, TRIP-ID , from,to,departure,arrival,distance_km,\n"
            + "\"a, b\nc\", 1 , A,\"B\",6:10 AM,7am,\"12,5\",\n,,,,,,\n\n,2,B,A,6:10\u202FPM,7:00 p.m.,12.5\n"
    )]
    [InlineData(
        "trip_id\tfrom\tto\tdeparture\tarrival\tdistance_km\r1\tA\u00A0\tB\t上午6:10\t7：00\t1.25E+1\r"
            + "2\tB\tA\t下午6:10\t1899-12-31 19:00:00\t12.5\r\u001A"
    )]
    [InlineData(Scratch.Header + "1,A,B,06:10,07:00,12.5\n\uFEFF" + Scratch.Header + "2,B,A,18:10,19:00,12.5\n")]
    public void A_table_reads_the_same_however_it_was_typed(string text) =>
        Assert.Equal(scratch.Read().Trips, scratch.Read(trips: text).Trips);

    [Theory]
    [InlineData("utf-16", true, "海龙湖")]
    [InlineData("utf-16", false, "Dépôt")]
    [InlineData("utf-16BE", false, "Dépôt")]
    [InlineData("utf-8", true, "海龙湖")]
    [InlineData("gbk", false, "海龙湖")]
    [InlineData("gbk", false, "火车站")]
    [InlineData("windows-1252", false, "Dépôt")]
    [InlineData("windows-1252", false, "Estação")]
    [InlineData("windows-1252", false, "Größe")]
    [InlineData("windows-1252", false, "Bé1")]
    [InlineData("shift_jis", false, "中央バスセンター")]
    [InlineData("windows-1251", false, "Центральный вокзал")]
    public void An_encoding_is_recognised_unaided(string name, bool mark, string place)
    {
        var encoding = CodePages.Require(name);
        scratch.Write(
            "trips.csv",
            [.. mark ? encoding.Preamble : [], .. encoding.GetBytes(Scratch.Trips.Replace("B", place))]
        );
        var scenario = scratch.Read(trips: null);
        Assert.Equal(place, scenario.Trips[0].To);
        Assert.Equal(
            !name.StartsWith("utf", StringComparison.Ordinal),
            scenario.Source!.Notes.Any(note => note.Contains(place))
        );
    }

    [Theory]
    [InlineData("windows-1250", "Łódź")]
    [InlineData("big5", "台北")]
    [InlineData("shift_jis", "東京")]
    [InlineData("cp850", "Dépôt")]
    public void A_code_page_is_known_by_a_sites_name_or_by_the_key(string name, string place)
    {
        scratch.Write("trips.csv", CodePages.Require(name).GetBytes(Scratch.Trips.Replace("B", place)));
        Assert.Equal(place, scratch.Read(Scratch.Yaml + $"  - {{id: {place}}}\n", trips: null).Trips[0].To);
        Assert.Equal(place, scratch.Read(Scratch.Yaml + $"encoding: {name}\n", trips: null).Trips[0].To);
    }

    [Fact]
    public void Names_that_look_alike_are_one_place()
    {
        var trips = scratch
            .Read(
                trips: Scratch.Header + "1,A,Ce\u0301gep\u00A0Nord,6:00,7:00,１２．５\n2,Cégep Nord,A,8:00,9:00,12.5\n"
            )
            .Trips;
        Assert.Equal((trips[1].From, trips[1].DistanceKm), (trips[0].To, trips[0].DistanceKm));
    }

    [Theory]
    [InlineData("Vie\u0323\u0302t Dvor\u030Ca\u0301k", "Việt Dvořák")]
    [InlineData("\u0438\u0306 \u30CF\u3099\u30B9 \u1109\u1165\u110B\u116E\u11AF\u110B\u1167\u11A8", "й バス 서울역")]
    public void Marks_are_composed_with_their_letters(string apart, string composed) =>
        Assert.Equal(composed, Spelling.Canonical(apart));

    [Fact]
    public void One_stray_byte_in_UTF8_is_named_rather_than_garbling_the_rest()
    {
        scratch.Write(
            "trips.csv",
            [
                .. System.Text.Encoding.UTF8.GetBytes(Scratch.Trips.Replace("B", "Dépôt") + "3,A,Caf"),
                0xE9,
                .. ",6:00,7:00,5\n"u8,
            ]
        );
        Assert.Equal(4, Assert.Single(scratch.Problems(trips: null)).Line);
    }

    [Fact]
    public void An_arrival_after_midnight_is_carried_over_and_said_so()
    {
        var scenario = scratch.Read(trips: Scratch.Header + "1,A,A,23:40,00:20,5\n2,A,A,11:50 PM,12:30 AM,5\n");
        Assert.Equal(["24:20", "24:30"], scenario.Trips.Select(trip => trip.Arrival.ToString()));
        Assert.Contains("24:20", Assert.Single(scenario.Source!.Notes));
    }

    [Fact]
    public void A_misspelt_optional_column_is_pointed_out() =>
        Assert.Contains(
            "'pasengers' is not used",
            Assert.Single(scratch.Read(trips: Scratch.Trips.Replace("km\n", "km,pasengers\n")).Source!.Notes)
        );

    [Theory]
    [InlineData(Scratch.Header + "1,A,A,6:00,7:00,\"1,234\"\n", 2, "decimals or thousands")]
    [InlineData("trip_id;from;to;departure;arrival;distance_km\n1;A;A;6:00;7:00;1.234\n", 2, "decimals or thousands")]
    [InlineData(Scratch.Header + "1,A,A,6:00,7:00,12,5\n", 2, "7 cells")]
    [InlineData(Scratch.Header + "1,A,A,6.10,7:00,5\n", 2, "decimal hours")]
    [InlineData(Scratch.Header + "1,A,A,6:75,7:00,5\n", 2, "not a time")]
    [InlineData(Scratch.Header + "1,A,A,6:00,7:00,5 mi\n", 2, "not a number")]
    [InlineData(Scratch.Header + "1,A,A,6:00,7:00\n", 2, "distance_km is empty")]
    [InlineData(Scratch.Trips + "3,\"A,A,6:00,7:00,5\n4,A,A,6:00,7:00,5\n", 4, "quote")]
    [InlineData(
        "trip_id,from,to,departure,arrival,distance_km,note\n1,A,A,6:00,7:00,5,\"x\n2,A,A,6:00,7:00,5,\"y\"\n",
        2,
        "quote"
    )]
    [InlineData("trip_id,from,to,departure,arrival,distance_mi\n", 1, "in the same unit")]
    [InlineData("trip_id,from,to,To,departure,arrival,distance_km\n", 1, "twice")]
    [InlineData("1,A,A,6:00,7:00,5\n", 1, "No header row")]
    [InlineData("", null, "empty")]
    [InlineData("PK\u0003\u0004 broken", null, "workbook cannot be read")]
    [InlineData("%PDF-1.7 with some more text\0and on", 1, "not a text file")]
    public void What_cannot_be_read_for_sure_is_refused_with_the_reason(string text, int? line, string expected)
    {
        var problem = Assert.Single(scratch.Problems(trips: text));
        Assert.Equal((scratch["trips.csv"], line), (problem.File, problem.Line));
        Assert.Contains(expected, problem.ToString());
    }

    [Fact]
    public void Files_beyond_the_limits_are_refused_unread()
    {
        using (var file = File.Create(scratch["trips.csv"]))
            file.SetLength(Limits.TableBytes + 1);
        Assert.Contains("limit of 256 MB", scratch.Problems(trips: null)[0].Cause);

        Assert.Contains(
            "2,000,000 rows",
            scratch.Problems(trips: Scratch.Trips + new string('\n', Limits.TableRows) + "x")[0].Cause
        );
        Assert.Contains("Line 4 is larger", scratch.Problems(trips: Scratch.Trips + new string(',', 2 << 20))[0].Cause);

        scratch.Write("trips.csv", Zips.Of([("xl/sharedStrings.xml", new byte[70 << 20])]));
        Assert.Contains("200 times", scratch.Problems(trips: null)[0].Cause);
    }

    [Fact]
    public void A_number_in_any_countrys_form_is_read_exactly() =>
        Gen.Select(
                Gen.Int[-999_999_999, 999_999_999],
                Gen.Int[0, 4].Select(form => ".,|,.|, |.'|,\u202F".Split('|')[form])
            )
            .Sample(
                (hundredths, marks) =>
                {
                    var form = new NumberFormatInfo
                    {
                        NumberDecimalSeparator = marks[..1],
                        NumberGroupSeparator = marks[1..],
                    };
                    var text = (hundredths / 100.0).ToString("N2", form);
                    return Numbers.ProvenMark(text) == marks[0]
                        && Numbers.TryParse(text, marks[0], out var value)
                        && value == hundredths / 100.0;
                },
                seed: "0N0XIzNsQ0O2",
                iter: 500,
                threads: 1
            );

    [Fact]
    public void A_damaged_scenario_is_read_or_refused_but_never_crashes()
    {
        var (random, refused) = (new Random(1), 0);
        string Damage(string text)
        {
            const string Marks = "{}[]:,-#&*!|>'\"%@\t\n 0e.";
            var at = random.Next(text.Length - 3);
            return text.Remove(at, random.Next(3)).Insert(at, Marks[random.Next(Marks.Length)].ToString());
        }

        var yaml = File.ReadAllText(Repository.Scenario("shared-chargers/scenario.yaml"));
        var trips = Scratch.Trips.Replace("A", "hailong-lake");
        for (var i = 0; i < 300; i++)
        {
            var error = Record.Exception(() =>
                i % 3 == 0 ? scratch.Read(yaml, Damage(trips)) : scratch.Read(Damage(Damage(yaml)), trips)
            );
            Assert.True(error is null or InputException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 299);
    }

    [Fact]
    public void Only_columns_of_numbers_show_the_decimal_mark()
    {
        const string Header = "trip_id;from;to;departure;arrival;distance_km;passengers\n";
        Assert.Equal(12.5, scratch.Read(trips: Header + "7.1;A;A;6:00;7:00;12,500;3\n").Trips[0].DistanceKm);
        Assert.Equal(12.5, scratch.Read(trips: Header + "7;A;A;6:00;7:00;12.500;3.5\n").Trips[0].DistanceKm);
    }
}
