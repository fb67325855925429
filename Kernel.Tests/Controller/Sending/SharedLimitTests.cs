namespace Apa10x.Tests.Controller.Sending;

/// <summary>Outputs A and B of 100 APA102 each, under one limit that lets one of them be white.</summary>
public class SharedLimitTests
{
    private const double Dark = 100, Lit = 6100;

    private static readonly Rgb[] s_onA = [Sample.White, default], s_onB = [default, Sample.White];

    private readonly Stage _stage = new(Settings(6200));

    private ModelPort A => _stage.Ports[0];

    [Fact]
    public void Light_waits_for_a_frame_that_is_still_in_a_buffer()
    {
        A.Buffers = true;
        MoveToAndFro();
        AssertLight(Dark, Lit);
    }

    [Fact]
    public void A_frame_that_is_lost_in_a_buffer_keeps_the_light_where_it_is()
    {
        _stage.Show(s_onA);
        _stage.Wait(10);
        (A.Buffers, A.Plan) = (true, _ => new(Share: 0, FailsInFlush: true));
        _stage.Show(s_onB);
        Assert.False(_stage.Flush());
        Assert.Equal("A frame was lost.", _stage.States[0].Health.Error?.Message);
        AssertLight(Lit, Dark);
    }

    [Fact]
    public void A_white_frame_that_breaks_off_stays_counted()
    {
        _stage.Show(s_onB);
        A.Plan = write => write == 2 ? new(Share: 0.91) : Fate.Unplugged;
        _stage.Show(s_onA);
        _stage.Show(s_onB);
        AssertLight(Dark + (91 * 60), Dark);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void A_port_that_comes_back_while_the_light_moves_waits_its_turn(int firstGoodWrite)
    {
        A.Plan = write => write == 0 || write >= firstGoodWrite ? new(Linger: 20) : Fate.Unplugged;
        _stage.Show(s_onB);
        A.Plan = write => write >= firstGoodWrite ? new(Linger: 20) : Fate.Unplugged;
        MoveToAndFro();
        Assert.Contains(A.Frames, frame => frame.Leds[1] > 0);
        AssertLight(Dark, Lit);
    }

    [Fact]
    public void A_port_that_sends_at_once_and_returns_late_holds_what_it_sent()
    {
        A.Plan = _ => new(Linger: 300);
        MoveToAndFro();
        AssertLight(Dark, Lit);
    }

    [Fact]
    public void Two_ports_take_turns_with_what_a_third_that_failed_has_left()
    {
        var stage = new Stage(Settings(600, outputs: 3, pixels: 8));
        Rgb grey = new(128, 128, 128);
        stage.Show(grey, Sample.White, default);
        stage.Wait(10);
        stage.Ports[0].Plan = _ => Fate.Unplugged;
        stage.Ports[1].Plan = _ => new(Stall: 15);
        stage.Play(20, rate: 60, frame => [default, .. frame % 2 == 0 ? s_onA : s_onB]);
        stage.Wait(100);
        Assert.Null(stage.Excess);
        Assert.InRange(stage.Ports.Sum(port => port.Milliamps), 590, 600);
    }

    [Fact]
    public void Light_that_an_earlier_program_left_is_put_out_before_the_first_frame()
    {
        A.LeaveWhite();
        A.Plan = _ => new(Stall: 100);
        _stage.Show(s_onB);
        AssertLight(Dark, Lit);
    }

    [Fact]
    public void A_still_dithered_picture_stays_within_the_limit()
    {
        LedSettings settings = Settings(1000);
        settings.Dither = true;
        var stage = new Stage(settings);
        stage.Show(new Rgb(200, 150, 33), new Rgb(77, 201, 255));
        stage.Wait(5000);
        Assert.Null(stage.Excess);
        Assert.All(stage.Ports, port => Assert.InRange(port.Frames.Count, 400, 502));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e7)]
    public void An_output_that_has_never_worked_counts_as_dark(double stall)
    {
        A.Plan = _ => new(stall, Share: 0);
        _stage.Show(s_onA);
        MoveToAndFro();
        AssertLight(Dark, Lit);
    }

    [Fact]
    public void A_lower_limit_does_not_stop_the_frames_while_a_failed_port_exceeds_it()
    {
        _stage.Show(s_onA);
        _stage.Wait(10);
        A.Plan = _ => Fate.Unplugged;
        LedSettings lower = Settings(1000);
        lower.IdleMilliamps = 2;
        _stage.Apply(lower);
        MoveToAndFro();
        AssertLight(Lit, Dark);
        Assert.True(_stage.Ports[1].Frames.Count > 60);
    }

    private static LedSettings Settings(double limit, int outputs = 2, int pixels = 100) => new()
    {
        Chip = "apa102",
        MaxMilliamps = limit,
        Outputs = [.. Enumerable.Range(0, outputs).Select(_ => new OutputSettings { Pixels = pixels })],
    };

    private void MoveToAndFro() => _stage.Play(60, rate: 60, frame => frame % 2 == 0 ? s_onA : s_onB);

    private void AssertLight(params double[] milliamps)
    {
        _stage.Wait(2000);
        Assert.Null(_stage.Excess);
        Assert.Equal(milliamps, _stage.Ports.Select(port => Math.Round(port.Milliamps, 3)));
    }
}
