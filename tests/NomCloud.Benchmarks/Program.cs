using System.Globalization;
using System.Text.Json;
using NomCloud.Benchmarks;

const string Usage = """
    usage: dotnet run -c Release --project tests/NomCloud.Benchmarks -- BENCHMARK
      make-flow FILE [RESTING]   write three million orders and cancels over a book of RESTING (1000) orders
      flow FILE                  one book, and the whole engine, on such a file
      compare FILE               the same beside the npm package nodejs-order-book
      options                    100,000 series and 90% quotes, with latency percentiles
      queues                     the time for each order in very long queues
      million                    memory, opening and snapshots with a million series
      suggest                    the time to suggest Theoretical Prices for 1,000 series
      make-review FOLDER FILLS   write trades.csv with FILLS fills, and quotes.csv with ten quotes for each
    """;

try
{
    var result = args switch
    {
        ["make-flow", var file] => MakeFlow(file, 1_000),
        ["make-flow", var file, var resting] => MakeFlow(file, int.Parse(resting, CultureInfo.InvariantCulture)),
        ["flow", var file] => FlowBenchmark.Run(FlowFile.Read(file)),
        ["compare", var file] => NpmComparison.Run(file),
        ["options"] => OptionsBenchmark.Run(),
        ["queues"] => LongQueues.Run(),
        ["million"] => MillionSeries.Run(),
        ["suggest"] => SuggestedPrices.Run(),
        ["make-review", var folder, var fills] =>
            new ReviewFiles().Write(folder, int.Parse(fills, CultureInfo.InvariantCulture)),
        _ => throw new FormatException(Usage),
    };
    Console.WriteLine(JsonSerializer.Serialize(result, WireJson.Options));
    return 0;
}
catch (Exception error) when (error is IOException or FormatException or InvalidDataException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

static object MakeFlow(string file, int resting) => new { Chain = new FlowGenerator(resting).Write(file, 3_000_000) };
