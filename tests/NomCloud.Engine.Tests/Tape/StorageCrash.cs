using Azure.Storage.Blobs;
using NomCloud.Contracts;
using NomCloud.Engine.Tests.Rig;

namespace NomCloud.Engine.Tests.Tape;

internal static class StorageCrash
{
    /// <summary>
    /// The rig crashes an engine by copying its folder and then stopping it, and that stop writes to the tape what no
    /// killed engine could. Storage loses the tape here too, which the spool then mends.
    /// </summary>
    public static async Task CrashWithTapeAsync(this EngineUnderTest engine)
    {
        await engine.CrashAsync();
        var tape = new BlobContainerClient(engine.Settings[SettingNames.Storage], AzureNames.TapeContainer);
        await tape.DeleteIfExistsAsync();
    }
}
