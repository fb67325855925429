using Apa10x.Pio;
using Apa10x.Spidev;

namespace Apa10x.Cli.Doctor;

/// <summary>Checks a Pi 5's PIO. Opening a port would drive its pins, so this only claims them and a machine.</summary>
internal sealed class PioDoctor(Checkup checkup) : PortDoctor(checkup, DeviceKind.Pio)
{
    public override void Survey(ChipInfo chip)
    {
        if (Checkup.Host.Linux is not { } linux || BoardDetector.IdentifyMachine(linux).Board != SpidevBoard.Pi5)
        {
            return;
        }

        try
        {
            Checkup.Host.OpenPio().Dispose();
            Output.WriteFinding($"{PioDevice.Path}: can be opened (--device pio --gpio 18, or any other pin)");
        }
        catch (Exception error) when (Messages.IsExpected(error))
        {
            Output.WriteFinding($"{PioDevice.Path}: cannot be opened");
            Output.WriteCures(error.Message);
        }
    }

    protected override bool Check(Device device, bool isTimed)
    {
        WritePlan(device.Plan());
        using IPioDevice pio = Checkup.Host.OpenPio();
        _ = new StateMachine(pio, device.Outputs[0].Gpio!.Value, device.Outputs[0].ClockGpio);
        Output.WriteFinding($"{PioDevice.Path}: GPIO{device.Outputs[0].Gpio} and a state machine are free");
        return true;
    }
}
