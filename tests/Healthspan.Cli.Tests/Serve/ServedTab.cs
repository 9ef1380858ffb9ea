using Healthspan.Cli.Serve;

namespace Healthspan.Cli.Tests.Serve;

/// <summary>Gives each test a server of its own on loopback, with one tab open.</summary>
public abstract class ServedTab : IAsyncLifetime
{
    private protected PageServer Server { get; private set; } = null!;

    private protected Tab Tab { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Server = await PageServer.StartAsync(0, new PageLimits());
        Tab = await Tab.OpenAsync(Server.Address);
    }

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Tab.Dispose();
        return Server.DisposeAsync();
    }
}
