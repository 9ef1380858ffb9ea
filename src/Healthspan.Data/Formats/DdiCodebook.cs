namespace Healthspan.Data.Formats;

/// <summary>The DDI codebook of an IPUMS extract.</summary>
internal static class DdiCodebook
{
    public const string Format = "fixed width, with an IPUMS DDI codebook";
}
