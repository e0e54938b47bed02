using CsCheck;

namespace SimOpt.Tests.Model;

public class ClockTimeTests
{
    [Theory]
    [InlineData("6:10", 22_200)]
    [InlineData("25:00:30", 90_030)]
    [InlineData("101:00", 363_600)]
    [InlineData("-1:50", -600)]
    public void Times_may_pass_midnight_either_way(string text, int seconds) =>
        Assert.Equal(seconds, ClockTime.Parse(text).Seconds);

    [Theory]
    [InlineData("6")]
    [InlineData("6:60")]
    [InlineData("6:5")]
    [InlineData("-0:10")]
    [InlineData("6:10:00:00")]
    public void Other_text_is_refused(string text) => Assert.Throws<FormatException>(() => ClockTime.Parse(text));

    [Fact]
    public void Every_time_reads_back_as_it_is_written() =>
        Gen.Int[-100_000, 400_000]
            .Sample(
                seconds => ClockTime.Parse(new ClockTime(seconds).ToString()).Seconds == seconds,
                seed: "0000000000a1",
                threads: 1
            );

    [Fact]
    public void A_profiles_mean_is_that_of_its_minutes()
    {
        var tariff = Sketch.Steps(("07:00", 3), ("11:30", 5), ("23:00", 1));
        double Price(int minute) =>
            (minute % 1440 + 1440) % 1440 is var m && m is < 420 or >= 1380 ? 1
            : m < 690 ? 3
            : 5;

        Gen.Select(Gen.Int[-2000, 4000], Gen.Int[1, 3000])
            .Sample(
                (from, minutes) =>
                    Math.Abs(
                        tariff.Mean(from * 60, (from + minutes) * 60) - Enumerable.Range(from, minutes).Average(Price)
                    ) < 1e-9,
                seed: "0000000000a2",
                threads: 1
            );
    }
}
