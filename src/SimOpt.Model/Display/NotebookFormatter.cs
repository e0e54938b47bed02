namespace SimOpt;

/// <summary>
/// The members that .NET Interactive looks for, by reflection, on a source of formatters and on a formatter.
/// </summary>
internal sealed class NotebookFormatter
{
    public string MimeType { get; private init; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this, new NotebookFormatter { MimeType = "text/plain" }];

    public bool Format(object instance, TextWriter writer)
    {
        writer.Write(
            MimeType == "text/html" && instance is INotebookDisplay display
                ? display.ToNotebookHtml()
                : instance.ToString()
        );
        return true;
    }
}
