using System.CommandLine;

namespace SimOpt.Cli;

/// <summary>A flag with a value. <see cref="Flags"/> makes the usual kinds.</summary>
/// <param name="name">Its name with the dashes.</param>
/// <param name="valueName">What stands for the value in the help.</param>
/// <param name="description">One sentence.</param>
/// <param name="parse">Reads a value, or gives null if it cannot be used.</param>
/// <param name="remedy">What to write instead, as a sentence.</param>
internal sealed class Flag<T>(string name, string valueName, string description, Func<string, T?> parse, string remedy)
    : Flag(name, description)
{
    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    public override Option ToOption(bool hidden) =>
        Repeats
            ? new Option<string[]>(Name)
            {
                Description = Description,
                HelpName = valueName,
                Hidden = hidden,
                Arity = ArgumentArity.OneOrMore,
            }
            : new Option<string>(Name)
            {
                Description = Description,
                HelpName = valueName,
                Hidden = hidden,
            };

    public override void Validate(ParseResult parsed) => Values(parsed);

    public IReadOnlyList<T> Values(ParseResult parsed) =>
        [
            .. (Texts(parsed) ?? []).Select(text =>
                parse(text) ?? throw new InputException(null, null, $"{Name} is {Wording.Quote(text)}.", remedy)
            ),
        ];
}
