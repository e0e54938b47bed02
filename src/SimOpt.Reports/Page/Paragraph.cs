namespace SimOpt.Reports;

/// <summary>Running text.</summary>
internal sealed record Paragraph(string Text) : IBlock
{
    public Markup ToHtml() => Markup.Of($"<p>{Text}</p>");
}
