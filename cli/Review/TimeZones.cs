using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>The --time-zone arguments: ZONE for all files, and trades=ZONE or quotes=ZONE for one kind.</summary>
internal sealed record TimeZones(Zone? All = null, Zone? Trades = null, Zone? Quotes = null)
{
    public static TimeZones Parse(IEnumerable<string> arguments) => arguments.Aggregate(
        new TimeZones(),
        (zones, argument) => argument.Split('=') switch
        {
            ["trades", var name] => zones with { Trades = Named(name) },
            ["quotes", var name] => zones with { Quotes = Named(name) },
            _ => zones with { All = Named(argument) },
        });

    private static Zone Named(string name) => Zone.Named(name)
        ?? throw new UnusableInputException($"--time-zone {name}: not a zone such as America/Chicago, CT or UTC");
}
