using Apa10x.Links;

namespace Apa10x.Tests.Controller;

public class FailingOutputTests
{
    private const string TwoOutputs = """
        { 'chip': 'apa102', 'outputs': [{ 'device': 'left', 'pixels': 1 }, { 'device': 'right', 'pixels': 1 }] }
        """;

    [Fact]
    public void A_port_that_fails_is_reported_once_and_joins_in_again_by_itself()
    {
        using var bench = new Bench(TwoOutputs);
        bench.Ports[1].Unplug();
        for (byte frame = 1; frame <= 5; frame++)
        {
            bench.Show(new(frame, 0, 0), new(0, frame, 0));
        }

        Assert.Equal([5, 0], bench.Ports.Select(port => port.Transfers.Length));
        Assert.Equal([(5, 0), (0, 5)], bench.Leds.Outputs.Select(output => (output.FramesSent, output.FramesFailed)));
        Assert.False(bench.Leds.Flush(Eventually.Patience));
        Assert.Equal([null, "It is unplugged."], bench.Leds.Outputs.Select(output => output.Error?.Message));

        bench.Ports[1].OnWrite = null;
        bench.AwaitWarning(LedWarning.OutputRecovered);
        Assert.Equal(Reference.Apa102Frame([0, 5, 0]), Assert.Single(bench.Ports[1].Transfers));
        Assert.Null(bench.Leds.Outputs[1].Error);
        Assert.Equal(
            ["output-failed: right: It is unplugged.", "output-recovered: right works again."],
            bench.Warnings.Select(warning => warning.ToString()).Where(text => text.Contains("right")));
    }

    [Fact]
    public void A_device_whose_handle_stays_broken_is_closed_and_then_opened_afresh()
    {
        (WatchedPort broken, WatchedPort fresh) = (new(), new());
        broken.Unplug();

        // A display has one master at a time.
        Link Reopen(OutputPlan output) => SpiLink.Open(output, broken.IsDisposed ? fresh : throw new IOException());
        using var leds = new LedController(
            new() { Chip = "apa102", Pixels = 1 },
            plan => [SpiLink.Open(plan.Outputs[0], broken, () => Reopen(plan.Outputs[0]))]);
        leds.Show([Sample.Red]);
        fresh.Await(Reference.Apa102Frame([255, 0, 0]));
        leds.Dispose();
        Assert.Equal((true, true, null), (broken.IsDisposed, fresh.IsDisposed, leds.Outputs[0].Error));
    }

    [Fact]
    public void A_port_that_hangs_stalls_no_other_and_then_gets_the_newest_frame()
    {
        using var release = new ManualResetEventSlim();
        using var bench = new Bench(TwoOutputs);
        bench.Ports[1].OnWrite = () => release.Wait(Eventually.Patience);
        bench.Leds.Show([new(1, 0, 0), new Rgb(0, 1, 0)]);
        bench.Await(() => bench.Leds.Outputs[1].Error is not null && bench.Ports[0].Transfers.Length == 1);
        for (byte frame = 2; frame <= 50; frame++)
        {
            bench.Leds.Show([new(frame, 0, 0), new Rgb(0, frame, 0)]);
        }

        bench.Ports[0].Await(Reference.Apa102Frame([50, 0, 0]));
        bench.AwaitWarning(LedWarning.OutputHangs);
        Assert.IsType<TimeoutException>(bench.Leds.Outputs[1].Error);

        release.Set();
        Assert.True(bench.Leds.Flush(Eventually.Patience));
        Assert.Equal([Reference.Apa102Frame([0, 1, 0]), Reference.Apa102Frame([0, 50, 0])], bench.Ports[1].Transfers);
        Assert.Equal((2, 48), (bench.Leds.Outputs[1].FramesSent, bench.Leds.Outputs[1].FramesDropped));
    }

    [Fact]
    public void A_hang_is_noticed_with_no_further_frame_and_keeps_neither_Flush_nor_Dispose_waiting()
    {
        using var release = new ManualResetEventSlim();
        using var bench = new Bench(TwoOutputs);
        bench.Ports[1].OnWrite = () => release.Wait(Eventually.Patience);
        bench.Leds.Show();
        bench.AwaitWarning(LedWarning.OutputHangs);
        bench.Run(() => Assert.False(bench.Leds.Flush(Timeout.InfiniteTimeSpan)));
        bench.Dispose();
        Assert.Equal([true, false], bench.Ports.Select(port => port.IsDisposed));

        release.Set();
        Eventually.Holds(() => bench.Ports[1].IsDisposed);
    }

    [Fact]
    public void Neither_a_strange_exception_nor_a_handler_that_throws_ends_the_show()
    {
        using var bench = new Bench(TwoOutputs);
        bench.Leds.Warned += (_, _) => throw new InvalidOperationException();
        int heard = 0;
        bench.Leds.Warned += (_, _) => Interlocked.Increment(ref heard);
        bench.Ports[0].OnWrite = () => throw new NotSupportedException();
        bench.Show(Sample.Red, Sample.Red);
        Assert.IsType<NotSupportedException>(bench.Leds.Outputs[0].Error);

        bench.Ports[0].OnWrite = null;
        bench.AwaitWarning(LedWarning.OutputRecovered);
        Eventually.Holds(() => heard >= 2);
    }

    [Fact]
    public void A_failure_before_there_is_a_handler_is_not_lost()
    {
        var port = new WatchedPort();
        port.Unplug();
        using LedController leds = LedController.Open(new() { Chip = "apa102", Pixels = 1 }, _ => port);
        leds.Show();
        Assert.False(leds.Flush(Eventually.Patience));
        LedWarning failure = Assert.Single(leds.Warnings);

        LedWarning? heard = null;
        leds.Warned += (_, warning) => Volatile.Write(ref heard, warning);
        Eventually.Holds(() => Volatile.Read(ref heard) == failure);
    }

    [Fact]
    public void Flush_with_no_time_returns_at_once_after_Apply()
    {
        using var release = new ManualResetEventSlim();
        using var bench = new Bench(TwoOutputs);
        bench.Ports[1].OnWrite = () => release.Wait(Eventually.Patience);
        bench.Leds.Show([Sample.Red, Sample.Red]);
        bench.Leds.Apply(Bench.Settings(TwoOutputs.Replace("'chip'", "'brightness': 0, 'chip'")));
        Assert.False(bench.Leds.Flush(TimeSpan.Zero));
        release.Set();
        bench.Dispose();
        Assert.All(bench.Ports, port => Assert.Equal(Reference.Apa102Frame([0, 0, 0]), port.Transfers[^1]));
    }

    [UnixFact]
    public void The_last_frame_goes_out_when_a_program_ends_with_no_Dispose()
    {
        using var files = new Workspace();
        string tool = Path.Combine(AppContext.BaseDirectory, "apa10x.dll");
        string tests = typeof(StartupHook).Assembly.Location;
        string[] command = ["dotnet", "exec", "--depsfile", Path.ChangeExtension(tests, "deps.json"), tool, "help"];
        Assert.EndsWith("\n000000\n", files.Run("env", [$"DOTNET_STARTUP_HOOKS={tests}", .. command]));
    }

    [Fact]
    public void Light_moves_to_another_port_only_once_it_has_left_the_first()
    {
        using var release = new ManualResetEventSlim();
        using var bench = new Bench(TwoOutputs.Replace("'chip'", "'maxMilliamps': 72, 'chip'"));
        bench.Show(default, Sample.White);
        bench.Ports[1].OnWrite = () => release.Wait(Eventually.Patience);
        bench.Run(() => bench.Leds.Show([Sample.White, default]));
        bench.Ports[0].Await(frame => frame[5] > 0);

        // The right LED hangs at white, so no frame of the left one may draw over 10 mA.
        Assert.All(bench.Ports[0].Transfers, frame => Assert.True(frame[5..8].Sum(value => value * 20 / 255.0) <= 10));
        Assert.Equal(61, bench.Leds.Outputs[1].EstimatedMilliamps);
        release.Set();
        bench.Await(port: 0, Reference.Apa102Frame([255, 255, 255]));
    }

    [Fact]
    public void The_light_that_a_failed_output_keeps_counts_against_the_limit_of_the_whole()
    {
        using var bench = new Bench(TwoOutputs.Replace("'chip'", "'maxMilliamps': 72, 'chip'"));
        bench.Show(default, Sample.White);
        Assert.Equal([1, 61], bench.Leds.Outputs.Select(output => output.EstimatedMilliamps));

        bench.Ports[1].Unplug();
        bench.Show(default, default);
        bench.Show(Sample.White, default);

        // The right LED is still white, which leaves 10 mA of the 60 that the left one wants.
        Assert.InRange(bench.Ports[0].Transfers[^1][5..8].Sum(value => value * 20 / 255.0), 9, 10);

        bench.Ports[1].OnWrite = null;
        bench.Await(port: 0, Reference.Apa102Frame([255, 255, 255]));
        Assert.Equal(Reference.Apa102Frame([0, 0, 0]), bench.Ports[1].Transfers[^1]);
    }
}
