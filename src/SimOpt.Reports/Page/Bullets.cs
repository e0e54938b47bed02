namespace SimOpt.Reports;

/// <summary>A list of sentences.</summary>
internal sealed record Bullets(IReadOnlyList<string> Items) : IBlock
{
    public Markup ToHtml() => Markup.Of($"<ul>{Markup.Join(Items.Select(item => Markup.Of($"<li>{item}</li>")))}</ul>");
}
