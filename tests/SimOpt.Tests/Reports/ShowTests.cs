using SimOpt.Reports;

namespace SimOpt.Tests.Reports;

public sealed class ShowTests
{
    [Theory]
    [InlineData(1234567.89, "1,234,568")]
    [InlineData(12.345, "12.3")]
    [InlineData(0.012345, "0.012")]
    [InlineData(16, "16")]
    [InlineData(-1e-12, "0")]
    [InlineData(double.NaN, "–")]
    public void Numbers_keep_about_three_digits(double value, string expected) =>
        Assert.Equal(expected, Show.Number(value));

    [Theory]
    [InlineData(1, "100.0%")]
    [InlineData(0.9999, ">99.9%")]
    [InlineData(0.0001, "<0.1%")]
    [InlineData(0, "0.0%")]
    [InlineData(0.9512, "95.1%")]
    public void A_rare_failure_is_never_rounded_away(double share, string expected) =>
        Assert.Equal(expected, Show.Percent(share));

    [Fact]
    public void An_exact_figure_has_no_interval()
    {
        Assert.Equal("12.3 kWh (12.1 to 12.5)", Show.Number(new Figure(12.3, 12.1, 12.5), "kWh"));
        Assert.Equal("12.3", Show.Number(new Figure(12.3, 12.3, 12.3)));
    }

    [Fact]
    public void Terminal_text_loses_its_commands_and_keeps_its_script() =>
        Assert.Equal("\uFFFD[2J海龙湖 🚌\uFFFD", Plain.Line("\u001b[2J海龙湖\n🚌\u202E"));

    [Fact]
    public void Columns_line_up_around_wide_characters() =>
        Assert.Equal(
            ["Site    kW", "海龙湖   5", "hub     50"],
            new TextTable("Site", "kW").Row("海龙湖", "5").Row("hub", "50").ToLines()
        );
}
