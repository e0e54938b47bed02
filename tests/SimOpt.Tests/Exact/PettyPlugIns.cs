namespace SimOpt.Tests.Exact;

/// <summary>Whether the exact model keeps the <see cref="PettyRules"/>.</summary>
internal enum PettyPlugIns
{
    Allowed,
    Forbidden,
}
