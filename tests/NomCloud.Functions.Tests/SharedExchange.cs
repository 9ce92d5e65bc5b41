using NomCloud.Testing;

namespace NomCloud.Functions.Tests;

/// <summary>One platform for the tests of a class, which run one after another and each on a day of its own.</summary>
public sealed class SharedExchange : IAsyncLifetime
{
    internal TestExchange Exchange { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Exchange = await TestExchange.StartAsync();

    public ValueTask DisposeAsync() => Exchange.DisposeAsync();

    internal Task<Scenario> NewDayAsync() => Scenario.StartAsync(Exchange);
}
