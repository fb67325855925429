namespace Apa10x.Tests.Support;

/// <summary>Waits for another thread or process, with the patience that a loaded machine needs.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static void Holds(Func<bool> condition, Func<string>? describe = null) =>
        Assert.True(SpinWait.SpinUntil(condition, Patience), describe?.Invoke() ?? "It did not happen in time.");
}
