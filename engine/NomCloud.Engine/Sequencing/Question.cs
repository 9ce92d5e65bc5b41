using System.Runtime.ExceptionServices;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>Reads the book between two commands. It changes nothing, so its failure is only the asker's.</summary>
internal sealed class Question<T>(Func<MatchingEngine, T> ask) : Work
{
    private T? answer;
    private ExceptionDispatchInfo? failure;

    public T Answer
    {
        get
        {
            failure?.Throw();
            return answer!;
        }
    }

    public override void AtBook(Book book)
    {
        try
        {
            answer = ask(book.Engine);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }
}
