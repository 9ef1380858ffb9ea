using Healthspan.Studies.Results;

namespace Healthspan.Reports.Digests;

/// <summary>The measures that outputs treat specially, beyond those of life tables. Any other is shown under its own name.</summary>
internal static class MeasureNames
{
    public const string Alive = "alive", Never = "never", Current = "current", RecentQuitter = "recent_quitter", Former = "former";
    public const string LifeYears = "life_years", Qalys = "qalys";
    public const string QalysGained = "qalys_gained", LifeYearsGained = "life_years_gained", DeathsPostponed = "deaths_postponed";
    public const string Cost = "cost", CostPerQaly = "cost_per_qaly";
    public const string InitiationMultiplier = "initiation_multiplier", CessationMultiplier = "cessation_multiplier", CvRmse = "cv_rmse";
    public const string Initiation = "initiation", Cessation = "cessation";
    public const string ChangeSuffix = "_change";

    /// <summary>A life table's answers, best first.</summary>
    public static readonly string[] Answers = [Measures.QaleLoss, Measures.LeLoss, Measures.Qale, Measures.Le];

    public static readonly string[] LossParts = [Measures.QaleLossMortality, Measures.QaleLossMorbidity, Measures.QaleLossOverlap];

    /// <summary>What a simulation gives for each year.</summary>
    public static readonly string[] Course = [Alive, Never, Current, RecentQuitter, Former];

    public static bool IsChange(string measure) => measure.EndsWith(ChangeSuffix, StringComparison.Ordinal);

    public static bool IsTest(string measure) => measure.Split('_')[0] is "kendall" or "kruskal" or "dunn" or "wilcoxon";
}
