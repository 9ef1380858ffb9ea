using System.Net;

namespace Healthspan.Cli.Serve;

/// <summary>A request that the server will not carry out, with the status and the sentences that say why.</summary>
internal sealed class Refusal(HttpStatusCode status, string message) : Exception(message)
{
    public HttpStatusCode Status { get; } = status;
}
