using System.CommandLine;

namespace SimOpt.Cli;

/// <summary>A flag that commands can share. This plain kind takes no value; see <see cref="Flag{T}"/>.</summary>
/// <param name="name">Its name with the dashes.</param>
/// <param name="description">One sentence.</param>
internal class Flag(string name, string description)
{
    public string Name => name;

    protected string Description => description;

    public virtual Option ToOption(bool hidden) =>
        new Option<bool>(name)
        {
            Description = description,
            Hidden = hidden,
            Arity = ArgumentArity.Zero,
        };

    /// <summary>Refuses a value that cannot be used.</summary>
    public virtual void Validate(ParseResult parsed) { }

    /// <summary>The values as typed; null if the flag was not given, or is not this command's.</summary>
    public IEnumerable<string>? Texts(ParseResult parsed) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name) is { } own
        && parsed.GetResult(own) is { Implicit: false } given
            ? given.Tokens.Select(token => token.Value)
            : null;
}
