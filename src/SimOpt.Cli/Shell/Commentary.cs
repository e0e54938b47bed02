using SimOpt.Reports;

namespace SimOpt.Cli;

/// <summary>What a command says on standard error while it works: its progress and its notes.</summary>
internal sealed class Commentary(Terminal terminal, bool quiet)
{
    private TextWriter notes = terminal.Error;

    /// <summary>Set while <see cref="WithProgress"/> runs, unless the user wants quiet.</summary>
    public IProgress<StageProgress>? Progress { get; private set; }

    public void Note(params IEnumerable<string> sentences)
    {
        foreach (var sentence in sentences)
            Tell($"Note: {sentence}");
    }

    /// <summary>A line for the user that is no part of the result.</summary>
    public void Tell(string line)
    {
        if (!quiet)
            notes.WriteLine(string.Join(Environment.NewLine, line.Split(Environment.NewLine).Select(Plain.Line)));
    }

    public T WithProgress<T>(Func<T> work)
    {
        T Work(IProgress<StageProgress>? progress)
        {
            Progress = progress;
            return work();
        }

        if (quiet || !terminal.ShowsBars)
            return Work(quiet ? null : new ProgressLines(terminal.Error));

        // The bar would draw over any line written beside it.
        using var held = new StringWriter();
        try
        {
            notes = held;
            return ProgressBars.Show(terminal.Error, Work);
        }
        finally
        {
            notes = terminal.Error;
            notes.Write(held);
        }
    }
}
