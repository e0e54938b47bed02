namespace SimOpt.Reports;

/// <summary>One piece of a section: a paragraph, a list, a table or a chart.</summary>
internal interface IBlock
{
    Markup ToHtml();
}
