namespace Apa10x.Tests.Controller.Sending;

/// <summary>Random programs on ports that buffer, lag, hang, fail part-way and come back. Port 0 is healthy.</summary>
public class ScheduleTests
{
    private const int LedsPerOutput = 4;
    private const double FrameTime = 1000.0 / 60;

    [Fact]
    public void Every_limit_holds_at_every_instant_and_a_healthy_port_keeps_its_rate()
    {
        for (int seed = 0; seed < 2000; seed++)
        {
            Stage? stage = null;
            Exception? error = Record.Exception(() => stage = Run(seed, hasRule: true));
            Assert.True(stage is { Excess: null }, $"Seed {seed}: {stage?.Excess}{error}");
        }
    }

    [Fact]
    public void Without_the_rule_most_schedules_exceed_the_limit_of_the_whole()
    {
        IEnumerable<string?> excesses = Enumerable.Range(0, 100).Select(seed => Run(seed, hasRule: false).Excess);
        Assert.InRange(excesses.Count(excess => excess?.Contains("the whole") is true), 51, 100);
    }

    private static Stage Run(int seed, bool hasRule)
    {
        var random = new Random(seed);
        (int outputs, bool dithers) = (random.Next(2, 5), random.Next(4) == 0);
        LedSettings settings = InventSettings(random, outputs, dithers);
        var stage = new Stage(settings);
        stage.Apply(settings, hasRule);
        foreach (ModelPort port in stage.Ports)
        {
            port.Buffers = random.Next(2) == 0;
            port.Plan = port == stage.Ports[0] ? port.Plan : InventTrouble(random, dithers);
        }

        // The first frame may have to wait for a port that hangs on its black.
        Assert.InRange(stage.Show(InventPicture(random, outputs)), 0, 400);
        (int shown, double showTime) = (0, 0);
        for (int step = 0; step < 70; step++)
        {
            switch (random.Next(40))
            {
                case 0:
                    stage.Apply(settings = InventSettings(random, outputs, dithers), hasRule);
                    break;
                case 1:
                    stage.Flush(random.Next(300));
                    break;
                case 2:
                    stage.Wait(random.Next(1500));
                    break;
                case 3:
                    stage.Ports[random.Next(1, outputs)].Plan = InventTrouble(random, dithers);
                    break;
                default:
                    double time = stage.Show(InventPicture(random, outputs));
                    stage.Wait(FrameTime - time);
                    (shown, showTime) = (shown + 1, showTime + Math.Max(FrameTime, time));
                    break;
            }
        }

        Assert.InRange(shown * 1000 / showTime, 45, 60.001);
        Assert.Equal(0, stage.States[0].Counts.Dropped);
        Assert.True(stage.Ports[0].Frames.Count > shown);
        if (random.Next(4) == 0)
        {
            CheckRecovery(stage, settings);
        }

        stage.Close();
        stage.RunUntil(() => stage.Ports.All(port => port.IsDisposed));
        return stage;
    }

    /// <summary>Ports that come back get the newest picture by themselves, and the whole of its light.</summary>
    private static void CheckRecovery(Stage stage, LedSettings settings)
    {
        stage.Show([.. stage.Ports.Select(_ => Sample.White)]);
        Array.ForEach(stage.Ports, port => port.Plan = _ => Fate.Fine);
        stage.Wait(5000);
        double wanted = settings.Outputs.Sum(output => output.MaxMilliamps ?? LedsPerOutput * 61);
        wanted = Math.Min(wanted, settings.MaxMilliamps!.Value);
        Assert.InRange(stage.Ports.Sum(port => port.Milliamps) / wanted, 0.9, 1.001);
        Assert.True(stage.Flush());
        Assert.Equal(stage.Reports.Count, 2 * stage.Reports.Count(error => error is null));
    }

    private static LedSettings InventSettings(Random random, int outputs, bool dithers) => new()
    {
        Chip = "apa102",
        Dither = dithers,
        MaxMilliamps = random.Next(100, 400),
        KeepAliveMilliseconds = random.Next(4) == 0 ? 100 : null,
        Outputs =
        [
            .. from output in Enumerable.Range(0, outputs)
               let limit = random.Next(3) == 0 ? random.Next(100, 240) : (double?)null
               select new OutputSettings { Pixels = LedsPerOutput, MaxMilliamps = limit },
        ],
    };

    private static Rgb[] InventPicture(Random random, int outputs) =>
        random.GetItems([default, Sample.White, Sample.Red, new Rgb(90, 60, (byte)random.Next(256))], outputs);

    /// <summary>Only a frame of one colour breaks off, since a mix of two others can be brighter than either.</summary>
    private static Func<int, Fate> InventTrouble(Random random, bool dithers)
    {
        double share = dithers ? 0 : random.Next(LedsPerOutput) / (double)LedsPerOutput;
        Fate[] fates =
        [
            Fate.Fine,
            new(Stall: random.Next(60, 250)),
            new(Linger: random.Next(60, 400)),
            new(Stall: random.Next(300, 3000)),
            new(Stall: random.Next(60, 1000), Share: share),
            new(Share: share),
            new(Share: share, FailsInFlush: true),
        ];
        Fate[] own = random.GetItems(fates, 2);
        int every = random.Next(1, 12);
        return _ => random.Next(every) == 0 ? own[random.Next(2)] : Fate.Fine;
    }
}
