namespace NomCloud.Benchmarks;

internal sealed record FlowBenchmark(Measurement Book, Measurement Engine)
{
    public static FlowBenchmark Run(FlowOperation[] flow)
    {
        var result = new FlowBenchmark(
            Measurement.Of(new BookWorkload(flow)), Measurement.Of(new EngineWorkload(flow)));
        return result.Book.Chain == result.Engine.Chain
            ? result
            : throw new InvalidDataException(
                $"The book's fills are {result.Book.Chain}, and the engine's {result.Engine.Chain}.");
    }
}
