namespace Healthspan.Reports.Digests;

/// <summary>The pieces of which findings are made.</summary>
internal abstract class Phrases(Digest digest)
{
    protected Digest Digest { get; } = digest;

    protected string Qalys => Digest.Discount > 0 ? "discounted QALYs" : "QALYs";

    public static string At(string age) => age.Split('-')[0] == "0" ? "at birth" : $"at age {age}";

    /// <summary>A sentence, after the name of its by-group if it has one.</summary>
    protected static string About(Slice slice, string sentence) => MeasureLook.Capital(slice.Label == "" ? sentence : $"{slice.Label}: {sentence}");

    protected static string At(Fact row) => At(row.Age);

    protected static string Number(Fact row) => StyleOf(row).Format(row.Estimate);

    /// <summary>The estimate without its sign, for sentences that give the direction in words.</summary>
    protected static string Size(Fact row) => StyleOf(row).Format(Math.Abs(row.Estimate));

    protected static string Either(Fact row, string positive, string negative) => row.Estimate < 0 ? negative : positive;

    /// <summary>"8.1 QALYs (95% CI 7.9 to 8.3)".</summary>
    protected string Amount(Fact row, string unit = "") => $"{Number(row)} {unit}".TrimEnd() + Aside(row, StyleOf(row).Range(row.Lower, row.Upper));

    /// <summary>The size of a difference whose direction is given in words. The limits turn with it, so that a gain has a gain's limits.</summary>
    protected string Difference(Fact row, string unit)
    {
        string? range = row.Estimate < 0 ? StyleOf(row).Range(-row.Upper, -row.Lower) : StyleOf(row).Range(row.Lower, row.Upper);
        return $"{Size(row)} {unit}{Aside(row, row.Lower < 0 && row.Upper > 0 ? $"{range}, which includes no difference" : range)}";
    }

    private static NumberStyle StyleOf(Fact row) => MeasureLook.Of(row.Measure).Style.For(row.Estimate, row.Lower, row.Upper);

    private string Aside(Fact row, string? range)
    {
        string[] parts = [.. range is null ? [] : new[] { $"{Digest.Confidence} {range}" }, .. CautionMark.Of(row.Caution).Select(mark => mark.Brief)];
        return parts.Length == 0 ? "" : $" ({string.Join("; ", parts)})";
    }
}
