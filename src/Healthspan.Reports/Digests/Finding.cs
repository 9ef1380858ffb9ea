using Healthspan.Studies.Results;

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
        var findings = new BurdenFindings(digest).All().Concat(new ModelFindings(digest).All()).ToList();
        if (findings.Count == 0)
            findings.Add(new Finding(Contents(digest)));
        return [.. findings.OrderBy(finding => finding.Number is null)];
    }

    private static string Contents(Digest digest) => digest.Measures.Count == 0
        ? "The run gave no figures."
        : $"The run gave {Data.Wording.Count(digest.Result.Rows.Count, "figure")}: {Data.Wording.List(digest.Measures, most: 6)}.";
}

/// <summary>The pieces of which findings are made.</summary>
internal abstract class Phrases(Digest digest)
{
    protected Digest Digest { get; } = digest;

    protected string Qalys => Digest.Discount > 0 ? "discounted QALYs" : "QALYs";

    /// <summary>A sentence, after the name of its by-group if it has one.</summary>
    protected static string About(Slice slice, string sentence) => MeasureLook.Capital(slice.Label == "" ? sentence : $"{slice.Label}: {sentence}");

    protected static string At(ResultRow row) => row.Age == "0" ? "at birth" : $"at age {row.Age}";

    protected static string Number(ResultRow row) => StyleOf(row).Format(row.Estimate);

    /// <summary>The estimate without its sign, for sentences that give the direction in words.</summary>
    protected static string Size(ResultRow row) => StyleOf(row).Format(Math.Abs(row.Estimate));

    protected static string Either(ResultRow row, string positive, string negative) => row.Estimate < 0 ? negative : positive;

    /// <summary>"8.1 QALYs (95% CI 7.9 to 8.3)".</summary>
    protected string Amount(ResultRow row, string unit = "") => $"{Number(row)} {unit}".TrimEnd() + Aside(row, StyleOf(row).Range(row.Lower, row.Upper));

    /// <summary>The size of a difference whose direction is given in words. The limits turn with it, so that a gain has a gain's limits.</summary>
    protected string Difference(ResultRow row, string unit)
    {
        string? range = row.Estimate < 0 ? StyleOf(row).Range(-row.Upper, -row.Lower) : StyleOf(row).Range(row.Lower, row.Upper);
        return $"{Size(row)} {unit}{Aside(row, row.Lower < 0 && row.Upper > 0 ? $"{range}, which includes no difference" : range)}";
    }

    private static NumberStyle StyleOf(ResultRow row) => MeasureLook.Of(row.Measure).Style.For(row.Estimate, row.Lower, row.Upper);

    private string Aside(ResultRow row, string? range)
    {
        string[] parts = [.. range is null ? [] : new[] { $"{Digest.Confidence} {range}" }, .. CautionMark.Of(row.Caution).Select(mark => mark.Brief)];
        return parts.Length == 0 ? "" : $" ({string.Join("; ", parts)})";
    }
}
