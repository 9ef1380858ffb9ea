using Healthspan.Data.Toml;
using Healthspan.LifeTables;
using Healthspan.Studies.Results;

namespace Healthspan.Studies;

/// <summary>How standard errors are found.</summary>
internal enum Variance
{
    /// <summary>The delta method, with every covariance.</summary>
    Linearised,

    /// <summary>Xu et al.'s (2021) approximation, which takes each group's rate and score in each band to be independent.</summary>
    Paper,

    /// <summary>Everything refitted with each PSU deleted; for the cohort method.</summary>
    Jackknife,
}

/// <summary>The settings of every method that ends in life tables, whether they come from flags or from a study file.</summary>
internal sealed record LifeTableSettings
{
    public const double HighestDiscount = 0.5, LowestLevel = 0.5, HighestLevel = 0.9999;

    /// <summary>The keys that <see cref="From"/> reads.</summary>
    public static readonly string[] Keys = ["convention", "infant_fraction", "discount", "variance", "level"];

    public LifeTableOptions Options { get; init; } = new();

    /// <summary>The yearly discount rate.</summary>
    public double Discount { get; init; }

    public Variance Variance { get; init; }

    /// <summary>The confidence level.</summary>
    public double Level { get; init; } = 0.95;

    public static LifeTableSettings From(TomlSection analysis)
    {
        var usual = new LifeTableSettings();
        return new LifeTableSettings
        {
            Options = new LifeTableOptions
            {
                Convention = analysis.Choice<Convention>("convention") ?? usual.Options.Convention,
                InfantFraction = analysis.Number("infant_fraction", 0, 1) ?? usual.Options.InfantFraction,
            },
            Discount = analysis.Number("discount", 0, HighestDiscount) ?? usual.Discount,
            Variance = analysis.Choice<Variance>("variance") ?? usual.Variance,
            Level = analysis.Number("level", LowestLevel, HighestLevel) ?? usual.Level,
        };
    }

    public void Record(RunLog log)
    {
        log.Setting("convention", Options.Convention);
        log.Setting("infant_fraction", Options.InfantFraction);
        log.Setting("discount", Discount);
        log.Setting("variance", Variance);
        log.Setting("level", Level);
    }
}
