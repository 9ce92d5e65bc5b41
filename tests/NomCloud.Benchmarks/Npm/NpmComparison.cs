using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace NomCloud.Benchmarks;

/// <summary>
/// The flow benchmark beside nodejs-order-book, in one sitting. The package goes in a temporary folder.
/// </summary>
internal sealed record NpmComparison(
    NpmComparison.Baseline Npm, Measurement Book, Measurement Engine, double BookTimesNpm, double EngineTimesNpm)
{
    public static NpmComparison Run(string file)
    {
        var (book, engine) = FlowBenchmark.Run(FlowFile.Read(file));
        var npm = RunPackage(Path.GetFullPath(file));
        return npm.Chain == book.Chain
            ? new NpmComparison(npm, book, engine, Ratio(book), Ratio(engine))
            : throw new InvalidDataException($"The package's fills are {npm.Chain}, and the book's {book.Chain}.");

        double Ratio(Measurement ours) => Math.Round((double)ours.OpsPerSecond / npm.OpsPerSecond, 1);
    }

    private static Baseline RunPackage(string file)
    {
        var folder = Directory.CreateTempSubdirectory("nomcloud-npm-").FullName;
        try
        {
            foreach (var source in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Npm")))
            {
                File.Copy(source, Path.Combine(folder, Path.GetFileName(source)));
            }

            string[] install = ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"];
            Execute(folder, OperatingSystem.IsWindows() ? ["cmd", "/c", .. install] : install);
            return JsonSerializer.Deserialize<Baseline>(Execute(folder, "node", "flow.js", file), WireJson.Options)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException("This comparison needs Node.js and npm on the PATH.", error);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string Execute(string folder, params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new IOException($"{string.Join(' ', command)} failed. {output}");
    }

    internal sealed record Baseline(long OpsPerSecond, string Chain);
}
