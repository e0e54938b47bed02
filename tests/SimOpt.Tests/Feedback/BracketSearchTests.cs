namespace SimOpt.Tests.Feedback;

public class BracketSearchTests
{
    private const double Aim = 0.9;

    private static readonly BracketParameters Range = new(Least: 0, Most: 12, Slope: 2, LongestStep: 1.2);

    [Theory]
    [InlineData(0.5, 3.0, 2.0)]
    [InlineData(9.0, 3.0, 2.0)]
    [InlineData(1.0, 6.0, 0.4)]
    [InlineData(1.0, 2.0, 8.0)]
    public void Settles_just_above_the_least_setting_that_passes(double start, double least, double trueSlope)
    {
        var search = new BracketSearch(start, Range);

        for (var round = 0; round < 12; round++)
            search.Read(Math.Exp(trueSlope * (least - search.Setting)), Aim);

        // It rests once the misses are between the square of the aim and their allowance.
        Assert.InRange(search.Setting, least, least - 2 * Math.Log(Aim) / trueSlope);
    }

    [Fact]
    public void Ends_on_the_passing_side_of_a_jump()
    {
        var search = new BracketSearch(0, Range);

        for (var round = 0; round < 20; round++)
            search.Read(search.Setting < 4.3 ? 1.02 : 0, Aim);

        Assert.InRange(search.Setting, 4.3, 4.3 + Range.NarrowestBracket * Range.LongestStep);
    }

    [Fact]
    public void A_failure_overrules_a_lucky_pass_at_the_same_setting()
    {
        var search = new BracketSearch(3, Range);

        search.Read(0.95, Aim);
        Assert.Equal(3, search.Setting);
        search.Read(1.5, Aim);

        Assert.Equal(3 + Math.Log(1.5 / Aim) / Range.Slope, search.Setting, 1e-9);
    }

    [Theory]
    [InlineData(50, 12)]
    [InlineData(0, 0)]
    public void Stays_within_its_range(double excess, double end)
    {
        var search = new BracketSearch(5, Range);

        for (var round = 0; round < 10; round++)
            search.Read(excess, Aim);

        Assert.Equal(end, search.Setting);
    }

    [Fact]
    public void Never_returns_to_a_setting_that_left_no_plan()
    {
        var search = new BracketSearch(2, Range);
        search.Read(50, Aim);
        var withoutPlan = search.Setting;

        search.BackOff();
        Assert.Equal((2 + withoutPlan) / 2, search.Setting, 1e-9);
        for (var round = 0; round < 5; round++)
            search.Read(50, Aim);

        Assert.InRange(search.Setting, 2, withoutPlan - 0.1);
    }
}
