using Microsoft.Extensions.Logging;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// Tells the Officials that a case needs one of them, and reminds them. If none takes it up, it goes to the Chief
/// Regulatory Officer, §6(a)(3), who hears of it again each hour.
/// </summary>
internal sealed partial class Reminders(
    Inbox inbox, OfficialStore officials, PostTradeSettings settings, ILogger<Reminders> log)
{
    private static readonly TimeSpan EscalateEvery = TimeSpan.FromHours(1);
    private static readonly TimeSpan CutoffIsNear = TimeSpan.FromMinutes(30);

    /// <summary>Sends the notices that are due, if they have not gone yet, and returns the time of the next.</summary>
    public async Task<DateTimeOffset?> SendAsync(
        Case open, CaseProgress progress, DateTimeOffset now, CancellationToken ct) =>
        progress.WithOfficialsSince is { } since
            ? CaseProgress.Earlier(
                await RemindAsync(open, progress, since, now, ct),
                await WarnOfCutoffAsync(open, progress.Until, now, ct))
            : null;

    private async Task<DateTimeOffset?> WarnOfCutoffAsync(
        Case open, DateTimeOffset? until, DateTimeOffset now, CancellationToken ct)
    {
        if (until is not { } cutoff || now < cutoff - CutoffIsNear)
        {
            return until - CutoffIsNear;
        }

        LogCutoffNear(open.Id, cutoff);
        var message = $"Case {open.Id} lapses at {EasternTime.InWords(cutoff)} unless an Official acts.";
        var notice = new Notice($"{open.Id}-cutoff-{cutoff.UtcTicks}", NoticeKind.Reminder, now, open.Id, message);
        await inbox.NotifyOfficialsAsync(notice, ct);
        return null;
    }

    private async Task<DateTimeOffset?> RemindAsync(
        Case open, CaseProgress progress, DateTimeOffset since, DateTimeOffset now, CancellationToken ct)
    {
        var escalation = progress.Escalation(settings)!.Value;
        var escalated = now >= escalation;
        var (start, every) = escalated ? (escalation, EscalateEvery) : (since, settings.RemindEvery);
        var count = (long)((now - start) / every);
        var kind = escalated ? NoticeKind.Escalation : count == 0 ? NoticeKind.OfficialNeeded : NoticeKind.Reminder;

        // The start of the wait is not stored until this step ends, so the first notice cannot be named by it.
        var id = kind == NoticeKind.OfficialNeeded
            ? $"{open.Id}-{progress.WaitingFor}-{progress.Tally.Trades - progress.Tally.Pending}"
            : $"{open.Id}-{kind}-{since.UtcTicks}-{count}";
        var notice = new Notice(
            id,
            kind,
            now,
            open.Id,
            $"Case {open.Id} has waited since {EasternTime.Of(since):HH:mm:ss} for {Need(progress)}.");
        if (escalated)
        {
            LogEscalated(open.Id);
            Telemetry.Escalations.Add(1);
            notice = notice with
            {
                For = [.. (await officials.ListAsync(ct)).Where(
                    each => each.ChiefRegulatoryOfficer).Select(each => each.Name)],
            };
        }

        await inbox.NotifyOfficialsAsync(notice, ct);
        var next = start + (every * (count + 1));
        return escalated ? next : CaseProgress.Earlier(next, escalation);
    }

    private static string Need(CaseProgress progress) => progress.WaitingFor switch
    {
        WaitingFor.OfficialPrice => "a Theoretical Price",
        WaitingFor.Confirmation => "an Official to confirm its rulings",
        WaitingFor.Panel => "a Review Council panel",
        WaitingFor.EventTerms => "an Official to agree a market event's terms",
        not WaitingFor.Council when progress.ToChase is { } exchange =>
            $"an answer from {exchange}. Get in touch with it, and record what it says",
        _ => "the Review Council's decision",
    };

    [LoggerMessage(LogLevel.Warning, "Case {CaseId} is escalated to the Chief Regulatory Officer")]
    private partial void LogEscalated(string caseId);

    [LoggerMessage(LogLevel.Warning, "Deadline near: case {CaseId} lapses at {Cutoff}")]
    private partial void LogCutoffNear(string caseId, DateTimeOffset cutoff);
}
