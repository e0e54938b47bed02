namespace SimOpt.Planning.Pricing;

/// <summary>How hard one round of pricing works.</summary>
/// <param name="Classes">The most classes of vehicles to price.</param>
/// <param name="Columns">About how many columns to look for.</param>
/// <param name="Blur">The error allowed in each node's labels.</param>
/// <param name="Threads">The most threads.</param>
internal readonly record struct PricingEffort(int Classes, int Columns, double Blur, int Threads)
{
    /// <summary>The number of classes that stands for all of them.</summary>
    public const int AllClasses = int.MaxValue;
}
