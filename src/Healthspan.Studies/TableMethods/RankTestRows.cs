using Healthspan.Burden;
using Healthspan.LifeTables;
using Healthspan.Ranks;
using Healthspan.Studies.Results;

namespace Healthspan.Studies.TableMethods;

/// <summary>The tests across age bands that Xu et al. (2021) report.</summary>
internal static class RankTestRows
{
    public const string Caveat = "The rank tests treat age bands as independent, and the bands of one life table are not: "
        + "the confidence limits are the better guide. "
        + "Dunn's p-values are not adjusted for the number of pairs.";

    /// <summary>Adds the tests. With <paramref name="hasReference"/>, the first group is the reference.</summary>
    public static void AddRankTests(this RowBuilder rows, IReadOnlyList<(string Name, HealthProfile Profile)> groups, bool hasReference, RunLog log)
    {
        string age = $"{groups[0].Profile.Ages.Whole}";
        void Add(string group, string test, string statistic, RankTest result)
        {
            if (double.IsNaN(result.P) || double.IsNaN(result.Statistic))
            {
                log.Note($"There is no {test} test for {group}, since its values do not vary.");
                return;
            }
            rows.Add(group, age, $"{test}_{statistic}", result.Statistic);
            rows.Add(group, age, $"{test}_p", result.P);
        }

        double[][] qale = [.. groups.Select(group => group.Profile.Qale.Select(years => years.Value).ToArray())];
        if (groups.Count > 1)
            Add(Groups.Population, Measures.KruskalWallis, "h", RankTests.KruskalWallis(qale));
        foreach (var (g, (name, profile)) in groups.Index())
        {
            Add(name, Measures.Kendall, "tau", RankTests.KendallTrend(qale[g]));
            for (int earlier = 0; earlier < g; earlier++)
                Add($"{name} vs {groups[earlier].Name}", Measures.Dunn, "z", RankTests.Dunn(qale, g, earlier));
            if (hasReference && g > 0 && new Loss(groups[0].Profile, profile) is var loss)
                Add(name, Measures.Wilcoxon, "v", RankTests.SignedRank(profile.Ages.Map(i => loss.Mortality[i].Value - loss.Morbidity[i].Value)));
        }
    }
}
