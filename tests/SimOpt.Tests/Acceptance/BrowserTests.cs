using System.Net;
using System.Text.RegularExpressions;
using SimOpt.Tests.Files;
using SimOpt.Tests.Reports;

namespace SimOpt.Tests.Acceptance;

/// <summary>Opens reports in headless Chromium and measures what it lays out.</summary>
[Trait("Category", "Acceptance")]
[Collection("One at a time, beside the installed tool")]
public sealed partial class BrowserTests : IDisposable
{
    /// <summary>No name resolves, so the browser can reach nothing whatever the page asks for.</summary>
    private const string Chromium =
        "chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
        + "--host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile";

    private const string Inspector = """
        <script>
        const faults = [];
        addEventListener("error", event => faults.push("failed to load: " + event.target.outerHTML), true);
        addEventListener("load", () => {
          for (const request of performance.getEntriesByType("resource")) faults.push("request: " + request.name);
          if (document.scripts.length > 1) faults.push("a script of the page's own");
          if (document.documentElement.scrollWidth > innerWidth) faults.push("wider than the window");
          if (document.querySelector(".verdict").getBoundingClientRect().top > 200) faults.push("the verdict is not at the top");
          for (const table of document.querySelectorAll(".table"))
            if (innerWidth > 1000 && table.scrollWidth > table.clientWidth + 1) faults.push("table cut off: " + table.innerText.slice(0, 60));
          for (const chart of document.querySelectorAll("figure > svg")) {
            const frame = chart.getBoundingClientRect(), title = chart.getAttribute("aria-label");
            const texts = [...chart.querySelectorAll("text")].filter(t => t.textContent).map(t => [t.textContent, t.getBoundingClientRect()]);
            texts.forEach(([text, a], i) => {
              if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1)
                faults.push(`clipped in ${title}: ${text}`);
              for (const [other, b] of texts.slice(i + 1))
                if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
                    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > a.height / 3)
                  faults.push(`overlap in ${title}: ${text} and ${other}`);
            });
          }
          document.body.textContent = `FAULTS(${faults.join("\n")})`;
        });
        </script>
        """;

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(15, 6, "unit", 1100)]
    [InlineData(300, 1, "bus", 1100)]
    [InlineData(
        3,
        2,
        "<img src=x onerror=alert(1)> 海龙湖 and a very long name that goes on and on, well past any label's room",
        1100
    )]
    [InlineData(3, 1, "bus", 500)]
    public void Nothing_is_requested_clipped_or_overlapping(int platoons, int units, string name, int windowWidth) =>
        Assert.Equal("", Faults(Shuttle.Simulated(platoons, units, name).ToHtml(), windowWidth));

    [Fact]
    public void Other_studies_are_as_tidy()
    {
        var (few, shuttle) = (new SimulationOptions { Days = 20 }, Shuttle.Simulated());
        StudyResult[] results =
        [
            Study.Compare(Shuttle.Simulated(units: 3), shuttle),
            Study.Run(
                shuttle.Scenario with
                {
                    Reliability = new() { OnTimeShare = 0.99, CleanDayShare = 0.95 },
                },
                new RunOptions { Days = 200, IterationLimit = 1 }
            ),
            Study.Stress(shuttle.Scenario, shuttle.Plan, new StressOptions { Simulation = few }),
            Study.Queue(Study.LoadExample("shared-chargers"), new QueueOptions { Simulation = few }),
            Study.Simulate(Study.Plan(Study.LoadExample("corridor")), few),
        ];
        Assert.All(results, result => Assert.Equal("", Faults(result.ToHtml(), 1100)));
    }

    [Fact]
    public void The_inspection_finds_faults_that_are_there()
    {
        var spoilt = Shuttle
            .Checked()
            .ToHtml()
            .Replace("font-size=\"12\"", "font-size=\"60\"", StringComparison.Ordinal)
            .Replace("<nav>", "<nav><img src=\"missing.png\">", StringComparison.Ordinal);
        Assert.All(["clipped", "overlap", "missing.png"], fault =>
            Assert.Contains(fault, Faults(spoilt, 1100), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_report_prints_on_a_few_pages()
    {
        scratch.Write("report.html", Shuttle.Simulated(platoons: 15, units: 6).ToHtml());
        Bash.Run(scratch.Folder, $"{Chromium} --print-to-pdf=report.pdf report.html");
        Assert.InRange(PdfPage().Count(File.ReadAllText(scratch["report.pdf"])), 3, 12);
    }

    public void Dispose() => scratch.Dispose();

    [GeneratedRegex("<meta http-equiv=\"Content-Security-Policy\".*?>")]
    private static partial Regex Policy();

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex PdfPage();

    /// <summary>The page's policy is taken out, so that it must be harmless without it.</summary>
    private string Faults(string html, int windowWidth)
    {
        scratch.Write("report.html", Policy().Replace(html, _ => Inspector));
        var page = Bash.Run(scratch.Folder, $"{Chromium} --window-size={windowWidth},900 --dump-dom report.html");
        return WebUtility.HtmlDecode(page.Split("<body>FAULTS(")[1].Split(")</body>")[0]);
    }
}
