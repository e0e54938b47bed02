using System.CommandLine;
using System.CommandLine.Parsing;

namespace SimOpt.Cli;

/// <summary>What was typed: refused with a remedy if it is wrong, and written out again if it is right.</summary>
internal static class Usage
{
    /// <summary>The command that a well-formed line names.</summary>
    /// <exception cref="InputException">The line is not well formed.</exception>
    public static ToolCommand CommandOf(ParseResult parsed)
    {
        var named = parsed.CommandResult.Command;
        if (named is not ToolCommand command)
        {
            var names = named.Subcommands.Select(known => known.Name);
            throw parsed.UnmatchedTokens is [var first, ..] && !first.StartsWith('-')
                ? new InputException(
                    null,
                    null,
                    $"There is no command {Wording.Quote(first)}.",
                    Wording.Suggest(first, names)
                )
                : new InputException(
                    null,
                    null,
                    "The command is missing.",
                    $"Begin with one of: {Wording.List(names)}."
                );
        }

        // The parser takes an unknown flag for an argument, or for the value of the flag before it.
        var stray = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token =>
                token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
            );
        var unknown = stray?.Value
            ?? parsed.UnmatchedTokens.FirstOrDefault(word => word is ['-', var letter, ..] && char.IsLetter(letter));
        if (unknown?.Split('=')[0] is { } flag && command.Options.All(option => option.Name != flag))
        {
            var known = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
            throw new InputException(
                null,
                null,
                $"{command.Name} has no flag {Wording.Quote(flag)}.",
                Wording.Suggest(flag, known)
            );
        }

        if (stray is not null)
            throw Error(parsed, $"The flag before {stray.Value} has no value.");
        if (parsed.CommandResult.Children.OfType<ArgumentResult>().FirstOrDefault(IsBlank) is { } blank)
            throw Error(parsed, $"{blank.Argument.Name} is empty.");
        if (parsed.UnmatchedTokens is [var extra, ..])
            throw Error(parsed, $"{Wording.Quote(extra)} is one argument too many.");
        return parsed.Errors is [var error, ..] ? throw Error(parsed, Cause(error)) : command;
    }

    public static InputException Error(ParseResult parsed, string cause) =>
        new(null, null, cause, $"For example: {((ToolCommand)parsed.CommandResult.Command).Examples[0]}");

    /// <summary>The line as a shell would take it, without some flags.</summary>
    public static string Repeat(ParseResult parsed, Flag[] without)
    {
        var words = parsed.CommandResult.Children.SelectMany(child =>
            child switch
            {
                OptionResult flag when flag.Implicit || without.Any(left => left.Name == flag.Option.Name) => [],
                OptionResult { Tokens.Count: 0 } flag => [flag.Option.Name],
                OptionResult flag => flag.Tokens.SelectMany(token => new[] { flag.Option.Name, token.Value }),
                _ => child.Tokens.Select(token => token.Value),
            }
        );
        return string.Join(' ', ["simopt", parsed.CommandResult.Command.Name, .. words.Select(Quote)]);
    }

    private static bool IsBlank(ArgumentResult argument) =>
        argument.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value));

    private static string Cause(ParseError error) =>
        error.SymbolResult switch
        {
            OptionResult { IdentifierTokenCount: > 1 } flag => $"{flag.Option.Name} is given more than once.",
            OptionResult { Tokens.Count: 0 } flag => $"{flag.Option.Name} has no value.",
            ArgumentResult { Parent: OptionResult flag, Tokens.Count: 0 } => $"{flag.Option.Name} has no value.",
            ArgumentResult { Tokens.Count: 0 } missing => $"{missing.Argument.Name} is missing.",
            _ => error.Message,
        };

    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_=.,:/+".Contains(c, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
