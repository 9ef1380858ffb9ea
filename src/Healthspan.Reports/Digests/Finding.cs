namespace Healthspan.Reports.Digests;

/// <summary>One sentence of the answer. The terminal, the report and the workbook all show the same ones.</summary>
/// <param name="Text">The sentence, which is whole without the other two.</param>
/// <param name="Number">For a main finding, the number that a report sets in large type.</param>
/// <param name="Unit">What that number counts.</param>
internal sealed record Finding(string Text, string? Number = null, string? Unit = null)
{
    /// <summary>With more by-groups than this, the findings give their range instead of a sentence for each.</summary>
    public const int MostSpelledOut = 4;

    /// <summary>The findings of a result, chosen by the measures that it holds, the main ones first.</summary>
    public static IReadOnlyList<Finding> AllOf(Digest digest)
    {
        var findings = new BurdenFindings(digest).All().Concat(new ForecastFindings(digest).All()).Concat(new ModelFindings(digest).All()).ToList();
        if (findings.Count == 0)
            findings.Add(new Finding(Contents(digest)));
        return [.. findings.Where(finding => finding.Number is not null), .. findings.Where(finding => finding.Number is null)];
    }

    private static string Contents(Digest digest) => digest.Measures.Count == 0
        ? "The run gave no figures."
        : $"The run gave {Data.Wording.Count(digest.Result.Rows.Count, "figure")}: {Data.Wording.List(digest.Measures, most: 6)}.";
}
