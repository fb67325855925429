namespace Apa10x.Tests.Controller.Sending;

/// <summary>When frames go out: beside a port in trouble, at the start, and while the picture stands still.</summary>
public class PaceTests
{
    private const string Two = "{ 'chip': 'apa102', 'outputs': [{ 'pixels': 100 }, { 'pixels': 100 }] }";
    private const string One = "{ 'chip': 'apa102', 'outputs': [{ 'pixels': 100 }] }";

    [Theory]
    [InlineData(1, 200, 1)]
    [InlineData(1, 45, 1)]
    [InlineData(2, 0, 0)]
    [InlineData(3, 0, 0)]
    [InlineData(2, 400, 1)]
    [InlineData(3, 400, 1)]
    public void A_port_in_trouble_sets_no_pace_and_is_reported_once(int every, double stall, double share)
    {
        foreach (Stage stage in new[] { Create(Two), Create(Two, "'maxMilliamps': 6200") })
        {
            stage.Ports[0].Plan = write => write % every == every - 1 ? new(stall, Share: share) : Fate.Fine;
            stage.Play(600, rate: 60, frame => frame % 2 == 0 ? [Sample.White, default] : [default, Sample.White]);
            Assert.InRange(stage.Now, 9999, 10_300);
            Assert.InRange(stage.Ports[1].Frames.Count, 600, 660);
            Assert.NotNull(Assert.Single(stage.Reports));
            Assert.Null(stage.Excess);
            (_, long dropped, long failed) = stage.States[0].Counts;
            Assert.Equal((stall > 0, share == 0), (dropped > 100, failed > 100));
        }
    }

    [Fact]
    public void One_late_write_is_not_reported_and_costs_no_later_frame()
    {
        Stage stage = Create(Two);
        stage.Ports[0].Plan = write => new(Stall: write == 5 ? 100 : 0);
        stage.Play(60, rate: 60, _ => [Sample.Red, Sample.Red]);
        Assert.Empty(stage.Reports);
        Assert.InRange(stage.States[0].Counts.Dropped, 1, 6);
    }

    [Fact]
    public void A_lone_port_that_lags_gets_every_frame()
    {
        Stage stage = Create(One);
        stage.Ports[0].Plan = _ => new(Stall: 200);
        stage.Play(10, rate: 60, frame => [new(0, 0, (byte)frame)]);
        stage.Close();
        Assert.Equal(Enumerable.Range(0, 10), stage.Ports[0].Frames.Select(frame => (int)frame.Leds[1]));
    }

    [Fact]
    public void A_program_does_not_spin_while_its_only_port_is_unplugged()
    {
        Stage stage = Create(One);
        stage.Ports[0].Plan = _ => Fate.Unplugged;
        stage.Play(100, rate: 1e6, _ => [Sample.Red]);
        Assert.InRange(stage.Now, 900, 2100);
    }

    [Fact]
    public void Ports_run_at_the_rate_of_the_slowest_wire_and_start_each_frame_together()
    {
        Stage stage = Create("{ 'chip': 'apa102', 'outputs': [{ 'pixels': 1 }, { 'pixels': 99 }] }");
        stage.Play(100, rate: 1e6, _ => [Sample.Red, Sample.Red]);
        stage.Close();
        Assert.Equal(100 / stage.States[1].Link.MaxFrameRate, stage.Now / 1000, tolerance: 1e-3);
        Assert.Equal(stage.Ports[1].Frames.Select(each => each.Time), stage.Ports[0].Frames.Select(each => each.Time));
    }

    [Fact]
    public void With_no_frame_the_LEDs_go_black_within_half_a_second()
    {
        Stage stage = Create(Two);
        Array.ForEach(stage.Ports, port => port.LeaveWhite());
        stage.Wait(400);
        Assert.All(stage.Ports, port => Assert.Equal(100, port.Milliamps));
        stage.Wait(5000);
        Assert.All(stage.Ports, port => Assert.Single(port.Frames));
    }

    [Fact]
    public void A_lone_port_gets_no_black_before_a_prompt_first_frame()
    {
        Stage stage = Create(One, "'maxMilliamps': 7000");
        stage.Wait(300);
        stage.Show(Sample.White);
        stage.Wait(5000);
        Assert.Equal(255, Assert.Single(stage.Ports[0].Frames).Leds[1]);
    }

    [Theory]
    [InlineData(15)]
    [InlineData(500)]
    public void A_chip_with_a_demo_is_refreshed_at_half_its_limit_or_faster(int keepAlive)
    {
        Stage stage = Create(One, $"'clockHz': 8000000, 'keepAliveMilliseconds': {keepAlive}");
        stage.Wait(1000);
        stage.Show(Sample.Red);
        stage.Wait(2000);
        double[] times = [0, .. stage.Ports[0].Frames.Select(frame => frame.Time), stage.Now];
        Assert.InRange(times.Zip(times.Skip(1), (before, after) => after - before).Max(), 0, keepAlive / 2.0);
    }

    [Theory]
    [InlineData(1, 90, 101)]
    [InlineData(20, 80, 101)]
    [InlineData(60, 60, 61)]
    public void A_dithered_picture_is_repeated_between_slow_frames(int rate, int least, int most)
    {
        Stage stage = Create(One, "'clockHz': 5000000, 'dither': true, 'brightness': 0.5");
        stage.Play(10 * rate, rate, _ => [new(1, 1, 1)]);
        Assert.InRange(stage.Ports[0].Frames.Count / 10, least, most);
    }

    [Fact]
    public void Apply_before_each_frame_keeps_the_dithering_running()
    {
        const string Dim = "'dither': true, 'brightness': 0.5";
        Stage stage = Create(One, Dim);
        stage.Play(256, rate: 100, _ =>
        {
            stage.Apply(Settings(One, Dim));
            return [new(1, 1, 1)];
        });
        Assert.All(
            Enumerable.Range(0, 100),
            led => Assert.Equal(0.5, stage.Ports[0].Frames[..256].Average(frame => frame.Leds[(4 * led) + 1])));
    }

    [Fact]
    public void LEDs_that_Apply_leaves_out_go_dark_and_their_idle_current_still_counts()
    {
        Stage stage = Create(Two, "'maxMilliamps': 3000");
        stage.Show(Sample.White, Sample.White);
        stage.Apply(Settings(Two.Replace("100 }]", "40 }]"), "'maxMilliamps': 3000"));
        stage.Wait(200);
        Assert.Null(stage.Excess);
        Assert.Equal(40, stage.Ports[1].Leds.Chunk(4).Count(led => led[1] > 0));
        Assert.InRange(stage.Ports.Sum(port => port.Milliamps), 2950, 3000);
    }

    [Fact]
    public void Closing_gives_up_on_a_port_that_hangs_after_two_seconds()
    {
        Stage stage = Create(Two);
        stage.Ports[0].Plan = _ => Fate.Hang;
        stage.Show(Sample.Red, Sample.Red);
        stage.Close();
        Assert.InRange(stage.Now, 2000, 2100);
        Assert.Equal([false, true], stage.Ports.Select(port => port.IsDisposed));
    }

    private static LedSettings Settings(string json, string keys) => Bench.Settings($"{{ {keys}, {json[1..]}");

    private static Stage Create(string json, string keys = "'gamma': 1") => new(Settings(json, keys));
}
