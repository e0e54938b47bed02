using System.Globalization;
using System.Net;
using System.Text;

namespace SimOpt.Reports;

/// <summary>
/// HTML or SVG under construction. Whatever fills a hole of an interpolated string is escaped, unless it is markup
/// itself.
/// </summary>
internal sealed class Markup
{
    private readonly StringBuilder text = new();

    public static Markup Of(FormattableString markup) => new Markup().Add(markup);

    /// <summary>Markup that the product wrote itself and that holds no user's text.</summary>
    public static Markup Trusted(string markup)
    {
        var trusted = new Markup();
        trusted.text.Append(markup);
        return trusted;
    }

    public static Markup Join(IEnumerable<Markup> parts) => Trusted(string.Concat(parts));

    public Markup Add(FormattableString markup)
    {
        text.AppendFormat(CultureInfo.InvariantCulture, markup.Format, [.. markup.GetArguments().Select(Escape)]);
        return this;
    }

    public override string ToString() => text.ToString();

    private static object? Escape(object? value) =>
        value switch
        {
            null or Markup or int => value,
            double pixels => Math.Round(pixels, 1),
            _ => WebUtility.HtmlEncode(Plain.Line(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")),
        };
}
