using System.Diagnostics;

namespace NomCloud.Benchmarks.Platform;

/// <param name="Cpu">Of the whole process, so a client in it is counted too.</param>
internal sealed record Took(TimeSpan Wall, TimeSpan Cpu, long Allocated)
{
    public static async Task<Took> ByAsync(Func<Task> work)
    {
        var (began, cpu, allocated) =
            (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());
        await work();
        return new(Stopwatch.GetElapsedTime(began), Environment.CpuUsage.TotalTime - cpu,
            GC.GetTotalAllocatedBytes() - allocated);
    }
}
