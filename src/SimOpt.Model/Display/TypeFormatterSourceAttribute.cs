namespace SimOpt;

/// <summary>
/// .NET Interactive finds this attribute by its name and shape, so we need reference no package of theirs.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType => formatterSourceType;
}
