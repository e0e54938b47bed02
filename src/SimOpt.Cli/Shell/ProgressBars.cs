using SimOpt.Reports;
using Spectre.Console;

namespace SimOpt.Cli;

/// <summary>Progress for a person: one bar that shows the current stage, and is cleared at the end.</summary>
internal sealed class ProgressBars(IAnsiConsole console, ProgressTask bar, int columns) : IProgress<StageProgress>
{
    private const int BarWidth = 20;

    public static T Show<T>(TextWriter writer, Func<IProgress<StageProgress>, T> work)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes }
        );
        if (!console.Profile.Capabilities.Ansi)
            return work(new ProgressLines(writer));

        var columns = Math.Max(10, console.Profile.Width - BarWidth - 16);
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new SpinnerColumn(),
                new ProgressBarColumn { Width = BarWidth },
                new ElapsedTimeColumn(),
                new TaskDescriptionColumn()
            )
            .Start(context => work(new ProgressBars(console, context.AddTask("Reading", maxValue: 1), columns)));
    }

    public void Report(StageProgress value)
    {
        // The bar would replace a warning with the next report, so it goes on a line above.
        if (value.IsWarning)
        {
            console.WriteLine(Plain.Line($"{value.Stage}: {value.Detail}"));
            return;
        }

        // A full bar would count as finished, and its clock would stop for the stages after it.
        bar.Value = double.IsFinite(value.Share) ? Math.Clamp(value.Share, 0, 0.999) : 0;
        bar.Description = Plain
            .Shorten(Plain.Line($"{value.Stage}: {value.Detail}".TrimEnd(':', ' ')), columns)
            .EscapeMarkup();
    }
}
