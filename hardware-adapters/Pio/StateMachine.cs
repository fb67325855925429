using System.Runtime.InteropServices;

namespace Apa10x.Pio;

/// <summary>One of the PIO's four state machines, driven through the requests of Linux's rp1-pio driver.</summary>
/// <remarks>
/// The driver's argument structs have no padding, so each is written here as its 16-bit words, lowest first.
/// Closing the device stops the machine and frees all that it claimed.
/// </remarks>
internal sealed class StateMachine
{
    private const int EINTR = 4, ENODEV = 19, ENOTTY = 25, EOPNOTSUPP = 95, ETIMEDOUT = 110;
    private const int ToMachine = 0, AnyMachine = 0, AnyOrigin = 0xFFFF, PioFunction = 7, ProgramSpace = 32;

    /// <summary><c>out pins, 1</c>, and then for a clock <c>nop side 1</c>. The first holds the clock low.</summary>
    private const int ShiftOut = 0x6001, RaiseClock = 0xB042;

    /// <summary>One FIFO of 16 words, from which each word is pulled by itself, and sent from its top bit.</summary>
    private const int ShiftControl = 0x4006_0000;

    private readonly IPioDevice _device;
    private readonly int _gpio;
    private readonly int? _clockGpio;
    private readonly int _index;

    /// <summary>The argument of the last request. The driver may copy back more than a short one's own size.</summary>
    private readonly ushort[] _argument = new ushort[2 + ProgramSpace];

    /// <summary>Claims the pins and a machine. No pin changes until <see cref="Start"/>.</summary>
    public StateMachine(IPioDevice device, int gpio, int? clockGpio)
    {
        (_device, _gpio, _clockGpio) = (device, gpio, clockGpio);
        foreach (int pin in Pins.Where(pin => !device.TryReserve(pin)))
        {
            throw new IOException(
                $"GPIO{pin} is in use by another output or program. Choose another pin, or stop that program. If it is "
                + "the apa10x service, run sudo systemctl stop apa10x.");
        }

        _index = Check(
            Call(Request.Claim, AnyMachine),
            "No PIO state machine is free. There are four, and each port takes one. Stop a program that uses PIO, or "
            + "remove an overlay such as pwm-pio or ws2812-pio from config.txt.");
    }

    private enum Request
    {
        ConfigureTransfer = 0,
        Transfer = 1,
        AddProgram = 11,
        Claim = 20,
        Initialize = 30,
        ClearFifos = 33,
        SetDivider = 34,
        SetPins = 35,
        SetPinDirections = 36,
        SetEnabled = 37,
        ReadFifoState = 44,
        SetPinFunction = 51,
    }

    private int[] Pins => _clockGpio is int clock ? [_gpio, clock] : [_gpio];

    /// <summary>Drives the pins low, and starts the program, which then waits for words.</summary>
    public void Start()
    {
        // One buffer for a whole transfer: between two buffers, the line would stall if the kernel came late.
        Check(
            Call(Request.ConfigureTransfer, _index, ToMachine, PioProfile.BufferLength, 1),
            "The PIO got no DMA channel. SPI and I2S take them too, so turn off one that you do not use.");
        int[] program = _clockGpio is null ? [ShiftOut] : [ShiftOut, RaiseClock];
        int[] unused = new int[ProgramSpace - program.Length];
        int first = Check(
            Call(Request.AddProgram, [program.Length, AnyOrigin, .. program, .. unused]),
            "The PIO has no room for a program. Stop another program that uses it.");

        // The level is set before the direction, so that the strip sees no pulse.
        int mask = Pins.Sum(pin => 1 << pin);
        Check(Call(Request.ClearFifos, _index));
        Check(Call(Request.SetPins, [_index, 0, .. Split(0), .. Split(mask)]));
        Array.ForEach(Pins, pin => Check(Call(Request.SetPinFunction, pin, PioFunction)));
        Check(Call(Request.SetPinDirections, [_index, 0, .. Split(mask), .. Split(mask)]));

        // The registers: a divider of 1; the program's two ends; and one output pin, with one side-set pin as a clock.
        int wrap = ((first + program.Length - 1) << 12) | (first << 7);
        int pins = (1 << 20) | _gpio | (_clockGpio is int clock ? (1 << 29) | (clock << 10) : 0);
        int[] registers = [1 << 16, wrap, ShiftControl, pins];
        Check(Call(Request.Initialize, [_index, first, .. registers.SelectMany(Split)]));
        Check(Call(Request.SetEnabled, 1 << _index, 1));
    }

    public void SetDivider(int divider) => Check(Call(Request.SetDivider, _index, divider, 0));

    /// <summary>Sends words from a pinned array. Older kernels return once DMA has ended, and newer at once.</summary>
    public void Transfer(uint[] pinned, int count)
    {
        // The struct ends in a pointer, so a 32-bit process has a shorter one.
        long address = Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);
        ReadOnlySpan<int> words =
        [
            _index, ToMachine, count * sizeof(uint), 0,
            (int)address, (int)(address >> 16), (int)(address >> 32), (int)(address >> 48),
        ];
        Check(Call(Request.Transfer, words[..(4 + (nint.Size / 2))]));
    }

    /// <summary>Tells whether the FIFO is empty, or gives null if the kernel or the firmware is too old.</summary>
    public bool? IsFifoEmpty()
    {
        const int Transmit = 1;
        int result = Call(Request.ReadFifoState, _index, Transmit, 0, 0);
        if (result == -EOPNOTSUPP)
        {
            return null;
        }

        Check(result);
        return (byte)_argument[3] != 0;
    }

    private static int[] Split(int value) => [value & 0xFFFF, value >>> 16];

    /// <param name="result">A request's result.</param>
    /// <param name="shortage">What a failure means, unless its errno tells. The firmware gives no exact ones.</param>
    private static int Check(int result, string? shortage = null) => result >= 0 ? result : throw new IOException(
        -result switch
        {
            ENOTTY => $"{PioDevice.Path} is not a PIO device. In a container, pass the Pi's own node.",
            EOPNOTSUPP => "The Pi's firmware is too old for PIO. Run sudo rpi-eeprom-update -a, and reboot.",
            ETIMEDOUT => $"{PioDevice.Path} did not answer in time. See dmesg, and update the kernel.",
            not ENODEV when shortage is not null => shortage,
            int errno =>
                $"{PioDevice.Path} failed with errno {errno} ({Marshal.GetPInvokeErrorMessage(errno)}). See dmesg.",
        });

    private int Call(Request request, params ReadOnlySpan<int> words)
    {
        for (int i = 0; i < words.Length; i++)
        {
            _argument[i] = (ushort)words[i];
        }

        // _IOW(102, request, size). An interrupted transfer has written its progress into the argument.
        const uint Write = 1u << 30, Magic = 102;
        uint number = Write | ((uint)(2 * words.Length) << 16) | (Magic << 8) | (uint)request;
        int result;
        do
        {
            result = _device.Ioctl(number, _argument);
        }
        while (result == -EINTR);
        return result;
    }
}
