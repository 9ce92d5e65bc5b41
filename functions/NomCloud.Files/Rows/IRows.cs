namespace NomCloud.Files;

/// <summary>One way of cutting a file into rows of cells: by one separator, as one sheet, or by its messages.</summary>
internal interface IRows : IDisposable
{
    /// <summary>Null unless the file is delimited text.</summary>
    char? Separator { get; }

    /// <summary>Where the current row starts, from 1.</summary>
    long Line { get; }

    int Count { get; }

    /// <summary>The share that has been read, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>Trimmed, and empty beyond the row's end. Good until the next row is read.</summary>
    ReadOnlySpan<char> this[int index] { get; }

    /// <summary>The file itself stores the cell as a number, so its point is surely a decimal point.</summary>
    bool IsNumber(int index);

    /// <exception cref="InvalidDataException">The next row cannot be made out.</exception>
    bool Read();
}
