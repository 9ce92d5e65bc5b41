using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace NomCloud.Functions.Observability;

/// <summary>
/// The Function App's traces and metrics. Nothing leaves the process unless a setting names an endpoint.
/// </summary>
internal static class Telemetry
{
    public const string Name = "NomCloud.PostTrade";

    public static readonly ActivitySource Source = new(Name);
    public static readonly Meter Meter = new(Name);

    public static readonly Counter<long> TradesStored = Meter.CreateCounter<long>("nomcloud.trades.stored");
    public static readonly Counter<long> Rulings = Meter.CreateCounter<long>("nomcloud.rulings");
    public static readonly Counter<long> DeadLetters = Meter.CreateCounter<long>("nomcloud.dead_letters");
    public static readonly Counter<long> Escalations = Meter.CreateCounter<long>("nomcloud.cases.escalated");
    public static readonly Histogram<double> IntakeLag = Meter.CreateHistogram<double>("nomcloud.trades.lag", "s");
    public static readonly Histogram<double> TimeToRuling = Meter.CreateHistogram<double>("nomcloud.rulings.wait", "s");

    public static Activity? Start(string step, string caseId, string? traceParent) =>
        Source.StartActivity(step, ActivityKind.Internal, traceParent)?.SetTag("nomcloud.case_id", caseId);

    /// <summary>Links the turn that is ruling to the traces in which its trades were stored.</summary>
    public static void LinkTo(IEnumerable<string?> traceParents)
    {
        const int mostLinks = 32;
        foreach (var parent in Activity.Current is null ? [] : traceParents.OfType<string>().Distinct().Take(mostLinks))
        {
            Activity.Current!.AddLink(new ActivityLink(ActivityContext.Parse(parent, traceState: null)));
        }
    }
}
