namespace SimOpt.Tests.Sweeps;

public class SweepAxisTests
{
    [Theory]
    [InlineData("k=a, b,c", "a|b|c")]
    [InlineData("k=0.1:0.3:0.1", "0.1|0.2|0.3")]
    [InlineData("k=10:-15:-10", "10|0|-10")]
    [InlineData("k=null,5:5:1,10:30:10", "null|5|10|20|30")]
    [InlineData("k={min: 1, max: 3},[0, 2],4", "{min: 1, max: 3}|[0, 2]|4")]
    [InlineData("k=6:00,'6:00:30',\"a,b\",it's", "6:00|'6:00:30'|\"a,b\"|it's")]
    public void Lists_and_ranges_are_read(string text, string values) =>
        Assert.Equal(values.Split('|'), SweepAxis.Parse(text).Values);

    [Theory]
    [InlineData("k")]
    [InlineData("=1,2")]
    [InlineData("k=")]
    [InlineData("k=1,,2")]
    [InlineData("k=1:5:0")]
    [InlineData("k=5:1:1")]
    [InlineData("k=0:1:1e-9")]
    [InlineData("k={min: 1,2")]
    public void What_is_no_list_or_range_is_refused(string text) =>
        Assert.Throws<InputException>(() => SweepAxis.Parse(text));

    [Theory]
    [InlineData("0/3")]
    [InlineData("4/3")]
    [InlineData("2")]
    [InlineData("a/b")]
    public void What_is_no_shard_is_refused(string text) => Assert.Throws<InputException>(() => Shard.Parse(text));
}
