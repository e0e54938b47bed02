using System.CommandLine;

namespace SimOpt.Cli;

/// <summary>One command of the tool. It accepts all the common flags, and its help lists those that it uses.</summary>
internal abstract class ToolCommand : Command
{
    private readonly List<Flag> flags;

    /// <summary>Declares a command.</summary>
    /// <param name="name">What the user types.</param>
    /// <param name="description">One sentence.</param>
    /// <param name="flags">The flags that it uses, in the order of its help.</param>
    protected ToolCommand(string name, string description, params Flag[] flags)
        : base(name, description)
    {
        // Whatever reads a scenario takes every way to change it, unless it has its own use for a flag's name.
        var changes = new[] { Flags.With, Flags.Column }.ExceptBy(flags.Select(flag => flag.Name), flag => flag.Name);
        var used = flags.SelectMany(flag => flag == Flags.Set ? [.. changes, flag] : new[] { flag }).ToList();
        this.flags = [.. used.Union(Flags.Common)];
        foreach (var flag in this.flags)
            Add(flag.ToOption(hidden: !used.Contains(flag)));
    }

    /// <summary>Whole command lines, for the help.</summary>
    public abstract string[] Examples { get; }

    public IReadOnlyList<Flag> Accepted => flags;

    /// <summary>Whether <c>--time-limit</c> is for the whole command, and not for each of its parts.</summary>
    public virtual bool LimitsWholeCommand => true;

    /// <summary>Whether its help lists a flag.</summary>
    public bool Uses(Flag flag) => Options.Any(option => option.Name == flag.Name && !option.Hidden);

    /// <summary>Does the work, and returns the exit code.</summary>
    public abstract int Run(Invocation call);
}
