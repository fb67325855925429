namespace Apa10x.Cli.Doctor;

/// <summary>Checks one kind of port. For an <see cref="ISpiPort"/>, only the survey is left to write.</summary>
internal abstract class PortDoctor(Checkup checkup, DeviceKind kind)
{
    public DeviceKind Kind => kind;

    protected Checkup Checkup => checkup;

    protected TextWriter Output => checkup.Output;

    protected Messages Messages => checkup.Setup.Messages;

    /// <summary>Lists the machine's ports of this kind, with the cure for each problem. It sends nothing.</summary>
    public abstract void Survey(ChipInfo chip);

    /// <summary>Reports on a device, and tells whether it is ready. It is timed only if a flag names it.</summary>
    public bool Examine(Device device)
    {
        try
        {
            return Check(device, isTimed: checkup.Setup.Lanes.Devices.Contains(device.Name));
        }
        catch (Exception error) when (Messages.IsExpected(error))
        {
            Output.WriteCures(Messages.Describe(error));
            return false;
        }
    }

    /// <summary>Opens the port, and plans for it as <c>show</c> would.</summary>
    protected virtual bool Check(Device device, bool isTimed)
    {
        using ISpiPort port = device.OpenSpi();
        Introduce(port);
        PortPlan plan = device.Plan(port);
        WritePlan(plan);
        return !isTimed || ClockReport.Write(Output, port, plan.Encoder!, checkup.Host.Time, ExplainClock);
    }

    protected void WritePlan(PortPlan plan)
    {
        Output.WriteFinding($"Plan: {plan.Headline}; at most {Digits.AtMost(plan.MaxFrameRate)} frames a second");
        Output.WriteCures(plan.Warnings.Select(Messages.Describe));
    }

    /// <summary>Says what was found out about an open port.</summary>
    protected virtual void Introduce(ISpiPort port)
    {
    }

    /// <summary>Lists what may make a port run at this share of its planned rate, each with its cure.</summary>
    protected virtual IEnumerable<string> ExplainClock(ISpiPort port, double share) => [];
}
