using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Routes;

namespace NomCloud.Engine.Publishing;

/// <summary><c>POST /publish-again</c>: answers with a count once the bus has taken the messages.</summary>
internal static class PublishAgainRoute
{
    public static void Map(AuthorizedRoutes routes, Publisher publisher) =>
        routes.For([Role.Operator], HttpMethods.Post, "/publish-again", async (context, _) =>
        {
            var (request, aborted) = (await context.ReadBodyAsync<PublishAgain>(), context.RequestAborted);
            if (request.Underlying is null ? (request.FromSequence ?? request.ToSequence) is not null
                : !UnderlyingSymbol.IsValid(request.Underlying))
            {
                throw new ProblemException(
                    StatusCodes.Status400BadRequest,
                    $"Sequences count within an underlying, whose symbol is {UnderlyingSymbol.Form}.");
            }

            await context.AnswerAsync(new { Published = await publisher.PublishAgainAsync(request, aborted) });
        });
}
