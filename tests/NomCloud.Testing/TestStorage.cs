using NomCloud.Local.Storage;

namespace NomCloud.Testing;

/// <summary>One in-memory Azurite for a whole test run. It stops when the run's process ends.</summary>
internal static class TestStorage
{
    private static readonly Lazy<Task<Azurite>> Shared = new(() => Azurite.StartInMemoryAsync());

    /// <summary>The connection string of an empty storage account that no other test has.</summary>
    public static async Task<string> NewAccountAsync() => (await Shared.Value).NewAccount();
}
