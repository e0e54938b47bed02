namespace SimOpt.Reports;

/// <summary>A command or a piece of a file, to be copied.</summary>
internal sealed record Code(string Text) : IBlock
{
    public Markup ToHtml()
    {
        var lines = Text.ReplaceLineEndings("\n").Split('\n').Select(line => Markup.Of($"{line}\n"));
        return Markup.Of($"<pre>{Markup.Join(lines)}</pre>");
    }
}
