namespace SimOpt;

/// <summary>How a prediction stands to what was measured.</summary>
public enum Agreement
{
    /// <summary>The measurements are too few to tell.</summary>
    Unclear,

    /// <summary>The two are close enough to plan with, and the measurements could have shown otherwise.</summary>
    Agrees,

    /// <summary>They are far enough apart to matter, and further than chance explains.</summary>
    Differs,
}
