namespace Healthspan.Quality;

/// <summary>The answer to "Would you say that your health in general is…", numbered as US surveys number it.</summary>
public enum SelfRatedHealth
{
    /// <summary>Excellent.</summary>
    Excellent = 1,

    /// <summary>Very good.</summary>
    VeryGood,

    /// <summary>Good.</summary>
    Good,

    /// <summary>Fair.</summary>
    Fair,

    /// <summary>Poor.</summary>
    Poor,
}
