using static Apa10x.Dpi.DrmAbi;

namespace Apa10x.Dpi;

/// <summary>A connector driven through the kernel's DRM. Until <see cref="Start"/>, it is left as it is.</summary>
internal sealed unsafe class DrmScreen : IScreen
{
    /// <summary>Far longer than any frame, so that only an output that has stopped is given up on.</summary>
    private const int FlipTimeoutSeconds = 10;

    private readonly DrmCard _card;
    private readonly DrmRoute _route;
    private readonly Picture[] _pictures = new Picture[2];
    private bool _isFlipping;

    public DrmScreen(DrmOutput output)
    {
        Name = output.Name;
        _card = new DrmCard(output);
        try
        {
            _card.Call(DRM_IOCTL_SET_MASTER, argument: 0, "be taken over");
            _route = DrmRoute.Find(_card, output);
        }
        catch
        {
            _card.Dispose();
            throw;
        }

        DrmModeInfo mode = _route.Mode;
        Mode = new(1000 * mode.ClockKilohertz, mode.Width, mode.TotalWidth, mode.Height, mode.TotalHeight);
    }

    public string Name { get; }

    public DpiMode Mode { get; }

    public FlipTime LastFlip { get; private set; }

    public int CreatePictures()
    {
        _pictures[0] = CreatePicture();
        _pictures[1] = CreatePicture();
        return _pictures[0].Pitch;
    }

    public Span<uint> GetPicture(int index) =>
        new((void*)_pictures[index].Address, _pictures[index].Pitch * Mode.Height);

    public void Start(int index)
    {
        uint connector = _route.ConnectorId;
        var crtc = new DrmCrtc
        {
            Id = _route.CrtcId,
            FrameBufferId = _pictures[index].Id,
            ConnectorIds = (nuint)(&connector),
            ConnectorCount = 1,
            Mode = _route.Mode,
            HasMode = 1,
        };
        _card.Call(DRM_IOCTL_MODE_SETCRTC, crtc, DrmErrors.SwitchOn);
    }

    public void Flip(int index)
    {
        var flip = new DrmPageFlip
        {
            CrtcId = _route.CrtcId,
            FrameBufferId = _pictures[index].Id,
            Flags = DRM_MODE_PAGE_FLIP_EVENT,
        };
        _card.Call(DRM_IOCTL_MODE_PAGE_FLIP, flip, "show a frame");
        _isFlipping = true;
    }

    public void WaitForFlip()
    {
        if (_isFlipping && _card.ReadEvent(1000 * FlipTimeoutSeconds) is { } flip)
        {
            LastFlip = new(flip.Sequence, Microseconds: (1_000_000L * flip.Seconds) + flip.Microseconds);
            _isFlipping = false;
        }

        // Drawing on the memory of a device that has gone away can kill the process, so ask after it first.
        _card.Call(DRM_IOCTL_MODE_GETCRTC, new DrmCrtc { Id = _route.CrtcId }, "show a frame");
        if (_isFlipping)
        {
            throw new IOException($"{Name} has not started a frame for {FlipTimeoutSeconds} s. See dmesg.");
        }
    }

    public void Dispose() => _card.Dispose();

    private Picture CreatePicture()
    {
        const string Purpose = "make a picture";
        var size = new DrmCreateDumb { Width = Mode.Width, Height = Mode.Height, BitsPerPixel = 32 };
        DrmCreateDumb memory = _card.Call(DRM_IOCTL_MODE_CREATE_DUMB, size, Purpose);
        var format = new DrmFrameBuffer
        {
            Width = Mode.Width,
            Height = Mode.Height,
            Format = DRM_FORMAT_XRGB8888,
            Handle = memory.Handle,
            Pitch = memory.Pitch,
        };
        uint id = _card.Call(DRM_IOCTL_MODE_ADDFB2, format, Purpose).Id;
        long offset = _card.Call(DRM_IOCTL_MODE_MAP_DUMB, new DrmMapDumb { Handle = memory.Handle }, Purpose).Offset;
        return new(id, _card.Map(offset, (nuint)memory.Size), memory.Pitch / sizeof(uint));
    }

    private readonly record struct Picture(uint Id, nint Address, int Pitch);
}
