namespace Healthspan.Simulation;

/// <summary>The states of the living in the smoking model.</summary>
public enum SmokingStatus
{
    /// <summary>Has never smoked regularly.</summary>
    Never,

    /// <summary>Smokes now.</summary>
    Current,

    /// <summary>Has stopped, but may still relapse, and has a current smoker's mortality and quality of life.</summary>
    RecentQuitter,

    /// <summary>Has stopped for good.</summary>
    Former,
}
