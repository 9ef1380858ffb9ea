using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Digests;

/// <summary>The families of measures that outputs treat specially. Any other is shown under its own name.</summary>
internal static class MeasureNames
{
    public const string ChangeSuffix = "_change";

    /// <summary>A crosswalk's error of prediction, and the share of variance that it explains.</summary>
    public const string Rmse = "rmse", RSquared = "r_squared";

    /// <summary>A life table's answers, best first.</summary>
    public static readonly string[] Answers = [Measures.QaleLoss, Measures.LeLoss, Measures.Qale, Measures.Le];

    public static readonly string[] LossParts = [Measures.QaleLossMortality, Measures.QaleLossMorbidity, Measures.QaleLossOverlap];

    /// <summary>What a simulation gives for each year.</summary>
    public static readonly string[] Course = [SimulationMeasures.Alive, .. SimulationMeasures.States];

    public static bool IsChange(string measure) => measure.EndsWith(ChangeSuffix, StringComparison.Ordinal);

    public static bool IsTest(string measure) => measure.Split('_')[0] is "kendall" or "kruskal" or "dunn" or "wilcoxon";
}
