using Healthspan.Studies.Results;
using Healthspan.Studies.Simulation;

namespace Healthspan.Reports.Digests;

/// <summary>The families of measures that outputs treat specially. Any other is shown under its own name.</summary>
internal static class MeasureFamilies
{
    /// <summary>A life table's answers, best first.</summary>
    public static readonly string[] Answers = [Measures.QaleLoss, Measures.LeLoss, Measures.Qale, Measures.Le];

    public static readonly string[] LossParts = [Measures.QaleLossMortality, Measures.QaleLossMorbidity, Measures.QaleLossOverlap];

    /// <summary>What a simulation gives for each year.</summary>
    public static readonly string[] Course = [SimulationMeasures.Alive, .. SimulationMeasures.States];

    private static readonly string[] Tests = [Measures.Kendall, Measures.KruskalWallis, Measures.Dunn, Measures.Wilcoxon];

    public static bool IsChange(string measure) => measure.EndsWith(Measures.ChangeSuffix, StringComparison.Ordinal);

    public static bool IsTest(string measure) => Array.Exists(Tests, test => measure.StartsWith($"{test}_", StringComparison.Ordinal));
}
