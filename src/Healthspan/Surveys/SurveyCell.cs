using Healthspan.Uncertainty;

namespace Healthspan.Surveys;

/// <summary>What a survey says of one cell of a table, such as women aged 25-34 who smoke.</summary>
/// <param name="People">The number of respondents in it. With none, its estimates are 0 without an error.</param>
/// <param name="Psus">The number of PSUs that they come from.</param>
/// <param name="Weight">The total of their weights: the number of people whom they stand for.</param>
/// <param name="Totals">The weighted total of each variable.</param>
public sealed record SurveyCell(int People, int Psus, Estimate Weight, IReadOnlyList<Estimate> Totals)
{
    /// <summary>The weighted mean of a variable, by its position.</summary>
    /// <exception cref="EstimationException">The cell is empty.</exception>
    public Estimate Mean(int variable = 0) =>
        People > 0 ? Totals[variable] / Weight : throw new EstimationException("Nobody is in the cell, so it has no mean.");
}
