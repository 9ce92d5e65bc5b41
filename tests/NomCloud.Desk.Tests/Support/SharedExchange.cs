using NomCloud.Desk.Tests.Support;
using NomCloud.Local;
using NomCloud.Testing;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace NomCloud.Desk.Tests.Support;

/// <summary>
/// One platform for the tests of the collection, which run one after another and each on a day of its own.
/// </summary>
public sealed class SharedExchange(Chromium chromium) : IAsyncLifetime
{
    internal TestExchange Exchange { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Exchange = await TestExchange.StartAsync();

    public ValueTask DisposeAsync() => Exchange.DisposeAsync();

    internal Task<Scenario> NewDayAsync() => Scenario.StartAsync(Exchange);

    internal Task<DeskUser> OpenDeskAsync(PlatformClient holder)
    {
        Chromium.Require();
        return DeskUser.StartAsync(chromium, holder);
    }
}

[CollectionDefinition]
public sealed class OneExchange : ICollectionFixture<SharedExchange>;
