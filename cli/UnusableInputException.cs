namespace NomCloud.Cli;

/// <summary>Ends a command with exit status 2 and the cause on standard error.</summary>
internal sealed class UnusableInputException(string message) : Exception(message)
{
    public static UnusableInputException At(string file, long line, string column, string cause) =>
        new($"{file}, line {line}, column {column}: {cause}");
}
