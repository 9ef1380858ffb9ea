namespace Healthspan.Studies.Results;

/// <summary>Something that a reader of the results should know, in whole sentences.</summary>
/// <param name="Text">The note.</param>
/// <param name="IsWarning">Whether it could change what the reader concludes, so that a report shows it beside the finding.</param>
internal sealed record Note(string Text, bool IsWarning);
