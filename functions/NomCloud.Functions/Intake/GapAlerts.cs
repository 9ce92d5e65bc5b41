using Microsoft.Extensions.Logging;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Intake;

/// <summary>Raises an alert for missing messages, for as long as they are missing and not given up on.</summary>
internal sealed partial class GapAlerts(CursorStore cursors, ILogger<GapAlerts> log)
{
    public async Task ReportGaps(CancellationToken ct)
    {
        await foreach (var cursor in cursors.ListAsync(ct).Where(each => each.HasLastingGap(DateTimeOffset.UtcNow)))
        {
            var (from, through) = cursor.Gaps.First();
            LogGap(cursor.Engine, cursor.Underlying, from, through);
        }
    }

    [LoggerMessage(LogLevel.Error, "Message gap: engine {Engine}, underlying {Underlying}, {From} to {Through}")]
    private partial void LogGap(string engine, string underlying, long from, long through);
}
