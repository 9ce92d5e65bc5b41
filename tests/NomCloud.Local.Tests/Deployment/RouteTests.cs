using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Azure.Functions.Worker;
using NomCloud.Functions;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.Deployment;

/// <summary>Where the Functions host's router is less forgiving than the local one.</summary>
public sealed class RouteTests
{
    private static readonly List<(string Name, string[] Methods, RoutePattern Route)> Routes =
    [
        .. from function in FunctionMethod.FindIn(typeof(PostTrade).Assembly.GetTypes())
           where function.Trigger is HttpTriggerAttribute
           let trigger = (HttpTriggerAttribute)function.Trigger
           select (function.Name, trigger.Methods!, RoutePatternFactory.Parse(trigger.Route ?? function.Name)),
    ];

    [Fact]
    public void No_request_matches_two_functions_since_the_host_takes_the_first_and_not_the_closest() => Assert.Empty(
        from one in Routes
        from other in Routes
        where string.CompareOrdinal(one.Name, other.Name) < 0
            && one.Methods.Intersect(other.Methods, StringComparer.OrdinalIgnoreCase).Any()
            && Overlap([.. one.Route.PathSegments], [.. other.Route.PathSegments])
        select $"{one.Route.RawText} and {other.Route.RawText}");

    [Fact]
    public void No_route_is_one_that_the_host_keeps_for_itself() =>
        Assert.All(Routes, each => Assert.DoesNotMatch("^/?(admin|runtime)", each.Route.RawText));

    private static bool Overlap(RoutePatternPathSegment[] one, RoutePatternPathSegment[] other) => (one, other) switch
    {
        ([{ Parts: [RoutePatternParameterPart { IsCatchAll: true }] }], _)
            or (_, [{ Parts: [RoutePatternParameterPart { IsCatchAll: true }] }]) => true,
        ([], _) or (_, []) => one.Length == other.Length,
        ([{ Parts: [RoutePatternLiteralPart first] }, ..], [{ Parts: [RoutePatternLiteralPart second] }, ..])
            when !first.Content.Equals(second.Content, StringComparison.OrdinalIgnoreCase) => false,
        _ => Overlap(one[1..], other[1..]),
    };
}
