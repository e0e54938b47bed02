using System.CommandLine.Parsing;
using SimOpt.Cli;

namespace SimOpt.Tests.Cli;

public sealed class UsageTests
{
    public static TheoryData<string> Commands => [.. CommandLine.Commands().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_has_examples_that_are_well_formed(string name)
    {
        var help = Tool.Run(name, "--help");
        var examples = help
            .Out.Split("Examples:")[1]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        Assert.Equal(0, help.Exit);
        Assert.Contains(examples, example => example.StartsWith($"simopt {name}", StringComparison.Ordinal));
        Assert.All(examples, example => RequireWellFormed(example));
    }

    [Theory]
    [InlineData("plna x", "Did you mean 'plan'?")]
    [InlineData("plan", "SCENARIO is missing")]
    [InlineData("plan x y", "'y' is one argument too many")]
    [InlineData("plan x --timelimit 5", "Did you mean '--time-limit'?")]
    [InlineData("plan ", "SCENARIO is empty")]
    [InlineData("plan x -o y", "no flag '-o'")]
    [InlineData("export-gtfs x", "--plan is missing")]
    [InlineData("plan x --time-limit 0", "above 0")]
    [InlineData("plan x --time-limit NaN", "above 0")]
    [InlineData("plan x --method best", "branch-and-price")]
    [InlineData("plan x --seed 1 --seed 2", "more than once")]
    [InlineData("plan x --out --json", "has no value")]
    [InlineData("run x --days 1.5", "whole number")]
    [InlineData("run x --threads 0", "from 1")]
    [InlineData("simulate x --plan p --until on_time_share", "a metric and a width")]
    [InlineData("check nowhere --plan p", "nowhere")]
    [InlineData("example corridors", "Did you mean 'corridor'?")]
    public void A_bad_line_gets_its_remedy_and_exit_2(string line, string remedy)
    {
        var tool = Tool.Run(line.Split(' '));
        Assert.Equal((2, ""), (tool.Exit, tool.Out));
        Assert.Contains(remedy, tool.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Help_is_also_a_command()
    {
        Assert.Equal(Tool.Run("--help"), Tool.Run("help"));
        Assert.Equal(Tool.Run("plan", "--help"), Tool.Run("help", "plan"));
    }

    /// <summary>Parses a whole command line and reads its flags, without running it.</summary>
    internal static void RequireWellFormed(string line)
    {
        var parsed = CommandLine.Parse([.. CommandLineParser.SplitCommandLine(line.Replace('\'', '"')).Skip(1)]);
        if (CommandLine.AsksForHelp(parsed))
            return;
        var error = Record.Exception(() =>
            Usage.CommandOf(parsed).Accepted.ToList().ForEach(flag => flag.Validate(parsed))
        );
        Assert.True(error is null, $"{line}: {error?.Message}");
    }
}
