using System.Text.Json;
using NomCloud.Benchmarks;

const string Usage = """
    usage: dotnet run -c Release --project tests/NomCloud.Benchmarks -- BENCHMARK
      flow FILE    one book, and the whole engine, on a file of orders and cancels
    """;

try
{
    object? result = args switch
    {
        ["flow", var file] => FlowBenchmark.Run(FlowFile.Read(file)),
        _ => null,
    };
    (result is null ? Console.Error : Console.Out).WriteLine(result is null ? Usage : JsonSerializer.Serialize(result, WireJson.Options));
    return result is null ? 2 : 0;
}
catch (Exception error) when (error is IOException or FormatException or InvalidDataException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
