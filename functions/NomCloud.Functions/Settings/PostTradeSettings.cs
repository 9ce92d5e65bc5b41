using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace NomCloud.Functions.Settings;

/// <summary>The Function App's own settings. Every default is ours, not Nasdaq's.</summary>
internal sealed class PostTradeSettings(IConfiguration configuration)
{
    public const string ClockOffsetName = "NomCloud:ClockOffset";

    /// <summary>
    /// How far exchange time is ahead of the wall clock. It would move every deadline, so only the Core Tools may set
    /// it.
    /// </summary>
    public TimeSpan ClockOffset { get; } =
        configuration.Parsed(ClockOffsetName, TimeSpan.Zero, "a duration such as 1.02:30:00") is var offset
        && (offset == TimeSpan.Zero || configuration["AZURE_FUNCTIONS_ENVIRONMENT"] == "Development")
            ? offset
            : throw new InvalidOperationException($"{ClockOffsetName} is only for a run under the Core Tools.");

    public string Exchange { get; } = configuration.Text(SettingNames.Exchange) ?? SettingNames.DefaultExchange;

    public string? FirstOperatorKeyHash { get; } = configuration.Text(SettingNames.FirstOperatorKeyHash);

    public IReadOnlyList<DateOnly> SpecialClosures { get; } =
    [
        .. (configuration.Text(SettingNames.SpecialClosures) ?? "")
        .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(day => Date(SettingNames.SpecialClosures, day)),
    ];

    public EditionSchedule Editions { get; } = EditionsIn(configuration);

    /// <summary>An Official confirms each ruling on a filing, even where the rule leaves no discretion.</summary>
    public bool ConfirmRulings { get; } = configuration.Flag("NomCloud:ConfirmRulings", false);

    /// <summary>Chapter V, §3(d)(iv) was a pilot, so it can be switched off.</summary>
    public bool LimitStateBarsReview { get; } = configuration.Flag("NomCloud:LimitStateBarsReview", true);

    public TimeSpan RemindEvery { get; } = TimeSpan.FromMinutes(configuration.Positive("NomCloud:RemindMinutes", 5));

    public TimeSpan EscalateAfter { get; } = TimeSpan.FromMinutes(
        configuration.Positive("NomCloud:EscalateMinutes", 15));

    /// <summary>
    /// By the wall clock, how long a case may stay overdue before its orchestration is taken to be stuck.
    /// </summary>
    public TimeSpan StalledAfter { get; } = TimeSpan.FromSeconds(
        configuration.Positive("NomCloud:StalledSeconds", 15));

    /// <summary>From an orchestration's start, how long its history is kept if it has finished.</summary>
    public TimeSpan KeepHistory { get; } = TimeSpan.FromHours(configuration.Positive("NomCloud:HistoryHours", 168));

    /// <summary>For each key, on each instance of the app.</summary>
    public int RequestsPerSecond { get; } = configuration.Positive("NomCloud:RequestsPerSecond", 500);

    private static DateOnly Date(string name, string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new InvalidOperationException($"{name} holds '{text}', not a date such as 2025-01-09.");

    private static EditionSchedule EditionsIn(IConfiguration configuration)
    {
        const string editionName = "NomCloud:Edition", fromName = "NomCloud:EditionFrom";
        var (year, from) = (configuration.Text(editionName), configuration.Text(fromName));
        var edition = year is null && from is null ? RuleEdition.All[0] : RuleEdition.OfYear(year ?? "")
            ?? throw new InvalidOperationException(
                $"{editionName} holds '{year}', not {string.Join(" or ", RuleEdition.All.Select(each => each.Year))}.");
        return from is not null ? new(edition, Date(fromName, from))
            : edition == RuleEdition.All[0] ? EditionSchedule.Always(edition)
            : throw new InvalidOperationException(
                $"{editionName} needs {fromName}, the first trade date that it applies to, such as 2022-07-01.");
    }
}
