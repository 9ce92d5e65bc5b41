using Microsoft.Extensions.Logging;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine;

/// <summary>
/// Has what FIX and the streams hold count towards the state limit, and warns when the limit is near. Their size
/// depends on who is connected, so the book learns it from the journal, where a replay and a standby find it too.
/// </summary>
internal sealed partial class StateWatch(EngineParts parts, ILogger logger)
{
    private const string Sender = "gateways";
    private const int StepsToLimit = 64;
    private const int WarningPercent = 90;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private bool isNear;

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await JournalGatewaysAsync();
            var usage = parts.Pipeline.Matcher.Usage;
            if (usage.Full && !parts.Reporter.IsEngineFull)
            {
                LogFull(usage.LimitMegabytes);
            }

            var percent = 100 * usage.Megabytes / usage.LimitMegabytes;
            if (percent >= WarningPercent && !isNear && !usage.Full)
            {
                LogNear(percent, usage.LimitMegabytes);
            }

            (isNear, parts.Reporter.IsEngineFull) = (percent >= WarningPercent, usage.Full);
            await Task.Delay(Interval, cancellation);
        }
    }

    private async Task JournalGatewaysAsync()
    {
        var usage = parts.Pipeline.Matcher.Usage;
        var held = (int)((parts.Streams.Bytes + parts.Reporter.Members.All.Sum(member => member.Bytes)) >> 20);
        if (Math.Abs(held - usage.GatewayMegabytes) < Math.Max(1, usage.LimitMegabytes / StepsToLimit))
        {
            return;
        }

        try
        {
            using var done = await parts.Gateway.Sequencer.SubmitAsync(
                Batch.From(Sender).Add(EngineCommand.Of(new SetStateLimit(Megabytes: null, held))));
        }
        catch (EngineUnavailableException)
        {
            // Nothing else is being journaled either, and the next round tries again.
        }
    }

    [LoggerMessage(LogLevel.Warning, "The engine is at {Percent}% of its state limit of {Limit} MB")]
    private partial void LogNear(long percent, int limit);

    [LoggerMessage(LogLevel.Error, "The engine is at its state limit of {Limit} MB, and rejects what would add to it")]
    private partial void LogFull(int limit);
}
