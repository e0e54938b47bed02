using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>Finds the unit in which a header ends, as in <c>distance (m)</c> or <c>RunSeconds</c>.</summary>
internal static partial class HeaderUnit
{
    private static readonly Dictionary<string, string[]> Spellings = new()
    {
        ["m"] = ["metre", "metres", "meter", "meters"],
        ["mi"] = ["mile", "miles"],
        ["ft"] = ["foot", "feet"],
        ["s"] = ["sec", "secs", "second", "seconds"],
        ["min"] = ["mins", "minute", "minutes"],
        ["h"] = ["hr", "hrs", "hour", "hours"],
    };

    /// <summary>The one of some units that the header names; null if it names none.</summary>
    public static string? Of(string header, List<string> units)
    {
        string? AtEndOf(string text)
        {
            var word = LastWord().Match(text).Groups["word"].Value;
            return units.Find(unit =>
                Spellings.GetValueOrDefault(unit, []).Append(unit).Contains(word, StringComparer.OrdinalIgnoreCase)
            );
        }

        // The s is a plural in "minute(s)", and a unit in "time(s)".
        return AtEndOf(header.Replace("(s)", "", StringComparison.OrdinalIgnoreCase)) ?? AtEndOf(header);
    }

    /// <summary>A word begins after a space, an underscore or a bracket, or with a capital inside a name.</summary>
    [GeneratedRegex(@"(^|[\s_(\[]|(?<=[a-z])(?=[A-Z][a-z]))(?<word>[A-Za-z][a-z]*|[A-Z]+)[.)\]]*$")]
    private static partial Regex LastWord();
}
