using Healthspan.Uncertainty;
using static Healthspan.Studies.Simulation.SimulationMeasures;

namespace Healthspan.Studies.Results;

/// <summary>The names in the results' measure column that life tables and burdens give. They are a promise to users.</summary>
internal static class Measures
{
    public const string Rate = "rate";
    public const string Hrqol = "hrqol";
    public const string Prevalence = "prevalence";
    public const string HazardRatio = "hazard_ratio";
    public const string Survivors = "survivors";
    public const string YearsLived = "years_lived";
    public const string Le = "le";
    public const string Qale = "qale";

    public const string LeLoss = "le_loss";
    public const string QaleLoss = "qale_loss";
    public const string QaleLossMortality = "qale_loss_mortality";
    public const string QaleLossMorbidity = "qale_loss_morbidity";
    public const string QaleLossOverlap = "qale_loss_overlap";

    /// <summary>The target group's gains over the population.</summary>
    public const string LeGain = "le_gain", QaleGain = "qale_gain";

    public const string AnnualQalysLost = "annual_qalys_lost";
    public const string AnnualQalysLostMortality = "annual_qalys_lost_mortality";
    public const string AnnualQalysLostMorbidity = "annual_qalys_lost_morbidity";
    public const string ExcessDeaths = "excess_deaths";
    public const string TotalQalysLost = "total_qalys_lost";

    /// <summary>A disease's loss for 100,000 people at the first age.</summary>
    public const string CohortQalysLost = "cohort_qalys_lost";

    /// <summary>The smaller and the larger loss that the low and the high scores of those with a disease give.</summary>
    public const string QaleLossLow = "qale_loss_low", QaleLossHigh = "qale_loss_high";

    public const string CohortQalysLostLow = "cohort_qalys_lost_low", CohortQalysLostHigh = "cohort_qalys_lost_high";

    /// <summary>After a measure's name, its change between two years.</summary>
    public const string ChangeSuffix = "_change";

    /// <summary>A crosswalk's error of prediction, and the share of variance that it explains.</summary>
    public const string Rmse = "rmse", RSquared = "r_squared";

    /// <summary>The rank tests, each of which is followed by the letter of its statistic, or by p.</summary>
    public const string Kendall = "kendall", KruskalWallis = "kruskal_wallis", Dunn = "dunn", Wilcoxon = "wilcoxon";

    /// <summary>The scale on which a measure's limits are symmetric.</summary>
    public static LimitScale ScaleOf(string measure) => measure switch
    {
        Rate or HazardRatio or Initiation or Cessation or MortalityNever or MortalityFormer or MortalityCurrent => LimitScale.Log,
        Prevalence or Alive or Never or Current or RecentQuitter or Former => LimitScale.Logit,
        _ => LimitScale.Linear,
    };
}

/// <summary>The names in the results' group column that do not come from the user's data.</summary>
internal static class Groups
{
    public const string Population = "population";
    public const string Target = "target";
    public const string DiseaseFree = "disease-free";
    public const string Exposed = "exposed";
    public const string Unexposed = "unexposed";
    public const string Baseline = "baseline";
}
