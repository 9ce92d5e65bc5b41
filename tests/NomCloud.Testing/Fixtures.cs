using System.Runtime.CompilerServices;

namespace NomCloud.Testing;

internal static class Fixtures
{
    /// <summary>A file in the Fixtures folder beside the calling test.</summary>
    public static string PathOf(string name, [CallerFilePath] string test = "") =>
        Path.Combine(Path.GetDirectoryName(test)!, "Fixtures", name);
}
