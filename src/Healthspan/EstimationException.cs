namespace Healthspan;

/// <summary>The data are well formed but allow no estimate, as with an open age band in which nobody dies.</summary>
/// <param name="message">What cannot be estimated, why, and what would help.</param>
public sealed class EstimationException(string message) : Exception(message);
