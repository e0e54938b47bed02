using System.Runtime.CompilerServices;
using SimOpt.Planning.Common;

namespace SimOpt.Tests;

/// <summary>A user is only denied a bound that lies above a checked plan. Any test that meets one fails.</summary>
internal static class DisprovedBounds
{
    private static readonly AsyncLocal<bool> IsExpected = new();

    /// <summary>Runs something as it would run for a user.</summary>
    public static T Expecting<T>(Func<T> work)
    {
        IsExpected.Value = true;
        try
        {
            return work();
        }
        finally
        {
            IsExpected.Value = false;
        }
    }

    [ModuleInitializer]
    internal static void FailOnEach() =>
        BoundAudit.Disproved += (bound, objective) =>
            Assert.True(IsExpected.Value, $"The bound {bound} lies above a checked plan of {objective}.");
}
