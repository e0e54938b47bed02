namespace SimOpt.Reports;

/// <summary>A whole report: one HTML file with no script, which asks the network for nothing.</summary>
internal sealed record Report(string Title, Verdict Verdict, IReadOnlyList<Section> Sections)
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    public IEnumerable<Chart> Charts => Shown.SelectMany(section => section.Blocks).OfType<Chart>();

    private IEnumerable<Section> Shown =>
        Sections.Where(section => section.Blocks.Count > 0).OrderBy(section => !section.Leads);

    /// <summary>Styles and blocks for a place in another page, such as a notebook.</summary>
    public static Markup Fragment(Markup body) =>
        Markup.Of($"<style>{Styles()}</style><div class=\"simopt\">{body}</div>");

    /// <summary>Draws a small chart, since the first one in a process takes far longer than the rest.</summary>
    public static void WarmUp()
    {
        (double, double)[] points = [(0, 0), (1, 1)];
        new Chart("", Axis.Clock(), Axis.Amount(""))
            .Area("", points, Palette.Ink)
            .Line("", points, Palette.Ink)
            .Dots("", points, Palette.Ink)
            .Shade("", points, Palette.Ink)
            .Level("", 1, Palette.Ink)
            .ToSvg();
    }

    /// <param name="cutoff">Once it has come, a note stands in the place of each further chart.</param>
    public string ToHtml(CancellationToken cutoff = default)
    {
        Markup Render(IBlock block) => block is Chart chart ? Draw(chart, cutoff) : block.ToHtml();

        var sections = Shown.ToList();
        var links = sections.Select((section, i) => Markup.Of($"<a href=\"#s{i}\">{section.Title}</a> "));
        var bodies = sections.Select(
            (section, i) =>
                Markup
                    .Of($"<section id=\"s{i}\"><h2>{section.Title}</h2>\n")
                    .Add($"{Markup.Join(section.Blocks.Select(Render))}</section>\n")
        );
        return Markup
            .Of(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="{Markup.Trusted(Policy)}">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>{Title}</title>
                <style>{Styles()}</style>
                </head>
                <body><main class="simopt">
                <h1>{Title}</h1>
                {Verdict.ToHtml()}
                <nav>{Markup.Join(links)}</nav>
                {Markup.Join(bodies)}</main></body>
                </html>

                """
            )
            .ToString();
    }

    /// <summary>A large chart takes a second and cannot be interrupted, so the cutoff leaves it behind.</summary>
    private static Markup Draw(Chart chart, CancellationToken cutoff)
    {
        if (!cutoff.CanBeCanceled)
            return chart.ToHtml();
        try
        {
            return Task.Run(chart.ToHtml, cutoff).WaitAsync(cutoff).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return Markup.Of($"<p class=\"note\">Time ran out before this chart was drawn: {chart.Title}.</p>");
        }
    }

    private static Markup Styles()
    {
        using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        return Markup.Trusted(reader.ReadToEnd());
    }
}
