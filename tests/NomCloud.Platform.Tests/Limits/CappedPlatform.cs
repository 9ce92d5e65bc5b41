using System.Diagnostics;
using System.Net;
using NomCloud.Local;
using NomCloud.Platform.Tests.Days;
using NomCloud.Platform.Tests.Deployments;

namespace NomCloud.Platform.Tests.Limits;

/// <summary><c>nomcloud up</c>, with the engine and the Function App in one small heap.</summary>
public sealed class CappedPlatform : IAsyncLifetime
{
    public const string Series = "XYZ350119C00050000";
    public const int HeapBytes = 512 << 20;

    private readonly UpProcess up = new(TestExchange.DefaultStart.AddHours(1), new Dictionary<string, string>
    {
        ["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}",

        // Low, so that a test on a slow machine can still pass them.
        ["NomCloud__RequestsPerSecond"] = "10",
        ["NomCloud__Engine__RequestsPerSecond"] = "40",
    });

    private int firms;
    private int outputSeen;

    internal PlatformClient Operator => up.Api!;

    internal string Engine => Operator.Connection.Engine;

    public async ValueTask InitializeAsync()
    {
        await up.StartAsync();
        await Operator.SendCommandsAsync(Users.Listing("XYZ", OptionSeries.Parse(Series)));
    }

    public ValueTask DisposeAsync() => up.DisposeAsync();

    /// <summary>Calls in bursts until one call is told to slow down, and returns what it was told.</summary>
    internal static async Task<string> HurryAsync(Func<Task<HttpResponseMessage>> call)
    {
        static bool IsRefused(HttpResponseMessage answer) => answer.StatusCode == HttpStatusCode.TooManyRequests;

        var burst = await Eventually.ReadAsync(
            () => Task.WhenAll(Enumerable.Range(0, 150).Select(_ => call())), answers => answers.Any(IsRefused));
        return await burst.First(IsRefused).Content.ReadAsStringAsync();
    }

    /// <summary>A firm with an allowance of its own.</summary>
    internal Task<PlatformClient> NewFirmAsync() => Operator.IssueKeyAsync(Role.Participant, $"FIRM{++firms}");

    /// <summary>The answer to a request, after which both parts must still be at work.</summary>
    /// <param name="asksFirst">
    /// Waits for leave to send the body, or the connection may close under one that is refused by its length. In a
    /// crowd of requests the body could then start over five seconds late, and Kestrel would drop it.
    /// </param>
    internal async Task<(HttpStatusCode Status, string Text)> TryAsync(
        PlatformClient caller, string path, object? body, bool asksFirst = true)
    {
        using var request = caller.Request(body is null ? HttpMethod.Get : HttpMethod.Post, path, body);
        request.Headers.ExpectContinue = asksFirst && body is not null;
        var began = Stopwatch.StartNew();
        using var answer = await caller.SendAsync(request);
        var text = await answer.Content.ReadAsStringAsync();
        TestContext.Current.TestOutputHelper?.WriteLine($"{began.ElapsedMilliseconds} ms: {text}");
        await AssertAliveAsync();
        return (answer.StatusCode, text);
    }

    internal async Task AssertAliveAsync()
    {
        await Operator.GetAsync($"{Engine}/ready");
        await Operator.GetAsync("/health");
        var output = up.Output;
        var said = output[Math.Min(output.Length, Interlocked.Exchange(ref outputSeen, output.Length))..];
        Assert.False(said.Contains(nameof(OutOfMemoryException), StringComparison.Ordinal), said);
    }
}

[CollectionDefinition]
public sealed class UnderAMemoryCap : ICollectionFixture<CappedPlatform>;
