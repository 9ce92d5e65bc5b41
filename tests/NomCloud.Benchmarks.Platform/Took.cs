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

    /// <summary>The rates of the median of three passes. One before them warms the compiler up.</summary>
    /// <param name="prepare">Makes a pass's input, which is not timed, and returns the pass.</param>
    public static async Task<object> MedianAsync(int commands, Func<Func<Task>> prepare)
    {
        const int passes = 3;
        var times = new List<Took>();
        while (times.Count <= passes)
        {
            times.Add(await ByAsync(prepare()));
        }

        var median = times.Skip(1).OrderBy(took => took.Wall).ElementAt(passes / 2);
        return new
        {
            CommandsPerSecond = (long)(commands / median.Wall.TotalSeconds),
            CommandsPerCpuSecond = (long)(commands / median.Cpu.TotalSeconds),
            BytesPerCommand = median.Allocated / commands,
        };
    }
}
