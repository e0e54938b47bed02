namespace SimOpt;

/// <summary>
/// Something that shows itself in a notebook. Its type also carries <see cref="TypeFormatterSourceAttribute"/>.
/// </summary>
internal interface INotebookDisplay
{
    /// <summary>A piece of HTML, with users' text escaped.</summary>
    string ToNotebookHtml();
}
