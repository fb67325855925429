using System.Runtime.InteropServices;

namespace Apa10x.Dpi;

/// <summary>The requests and constants of drm.h and drm_mode.h, as x86-64, ARM and RISC-V encode them.</summary>
/// <remarks>In its structs, pointers have 64 bits in 32-bit processes too, and fields left out stay 0.</remarks>
internal static class DrmAbi
{
    public const uint DRM_IOCTL_SET_MASTER = 0x0000641E;
    public const uint DRM_IOCTL_MODE_GETRESOURCES = 0xC04064A0;
    public const uint DRM_IOCTL_MODE_GETCRTC = 0xC06864A1;
    public const uint DRM_IOCTL_MODE_SETCRTC = 0xC06864A2;
    public const uint DRM_IOCTL_MODE_GETENCODER = 0xC01464A6;
    public const uint DRM_IOCTL_MODE_GETCONNECTOR = 0xC05064A7;
    public const uint DRM_IOCTL_MODE_PAGE_FLIP = 0xC01864B0;
    public const uint DRM_IOCTL_MODE_CREATE_DUMB = 0xC02064B2;
    public const uint DRM_IOCTL_MODE_MAP_DUMB = 0xC01064B3;
    public const uint DRM_IOCTL_MODE_ADDFB2 = 0xC06864B8;

    public const uint DRM_FORMAT_XRGB8888 = 0x34325258;
    public const uint DRM_MODE_PAGE_FLIP_EVENT = 0x01;
    public const uint DRM_MODE_TYPE_PREFERRED = 0x08;
    public const uint DRM_MODE_FLAG_INTERLACE = 0x10;
    public const uint DRM_MODE_FLAG_DBLSCAN = 0x20;
    public const uint DRM_MODE_FLAG_DBLCLK = 0x1000;

    /// <summary>The kernel's names for the values of <see cref="DrmConnector.Type"/>.</summary>
    private static readonly string[] s_connectorTypes =
    [
        "Unknown", "VGA", "DVI-I", "DVI-D", "DVI-A", "Composite", "SVIDEO", "LVDS", "Component", "DIN", "DP",
        "HDMI-A", "HDMI-B", "TV", "eDP", "Virtual", "DSI", "DPI", "Writeback", "SPI", "USB",
    ];

    public static string GetName(DrmConnector connector) =>
        $"{s_connectorTypes.ElementAtOrDefault((int)connector.Type)}-{connector.TypeId}";
}

/// <summary>struct drm_mode_card_res.</summary>
[StructLayout(LayoutKind.Explicit, Size = 64)]
internal struct DrmResources
{
    [FieldOffset(8)] public ulong CrtcIds;
    [FieldOffset(16)] public ulong ConnectorIds;
    [FieldOffset(36)] public int CrtcCount;
    [FieldOffset(40)] public int ConnectorCount;
}

/// <summary>struct drm_mode_get_connector.</summary>
[StructLayout(LayoutKind.Explicit, Size = 80)]
internal struct DrmConnector
{
    [FieldOffset(0)] public ulong EncoderIds;
    [FieldOffset(8)] public ulong Modes;
    [FieldOffset(32)] public int ModeCount;
    [FieldOffset(40)] public int EncoderCount;
    [FieldOffset(48)] public uint Id;
    [FieldOffset(52)] public uint Type;
    [FieldOffset(56)] public uint TypeId;
}

/// <summary>struct drm_mode_get_encoder.</summary>
[StructLayout(LayoutKind.Explicit, Size = 20)]
internal struct DrmEncoder
{
    [FieldOffset(0)] public uint Id;
    [FieldOffset(8)] public uint CrtcId;
    [FieldOffset(12)] public uint PossibleCrtcs;
}

/// <summary>struct drm_mode_modeinfo. Every field is here, since the kernel must get it back unchanged.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct DrmModeInfo
{
    public int ClockKilohertz;
    public ushort Width, HorizontalSyncStart, HorizontalSyncEnd, TotalWidth, HorizontalSkew;
    public ushort Height, VerticalSyncStart, VerticalSyncEnd, TotalHeight, ScansPerLine;
    public uint Refresh;
    public uint Flags;
    public uint Type;
    public fixed byte Name[32];
}

/// <summary>struct drm_mode_crtc.</summary>
[StructLayout(LayoutKind.Explicit, Size = 104)]
internal struct DrmCrtc
{
    [FieldOffset(0)] public ulong ConnectorIds;
    [FieldOffset(8)] public int ConnectorCount;
    [FieldOffset(12)] public uint Id;
    [FieldOffset(16)] public uint FrameBufferId;
    [FieldOffset(32)] public uint HasMode;
    [FieldOffset(36)] public DrmModeInfo Mode;
}

/// <summary>struct drm_mode_create_dumb.</summary>
[StructLayout(LayoutKind.Explicit, Size = 32)]
internal struct DrmCreateDumb
{
    [FieldOffset(0)] public int Height;
    [FieldOffset(4)] public int Width;
    [FieldOffset(8)] public int BitsPerPixel;
    [FieldOffset(16)] public uint Handle;
    [FieldOffset(20)] public int Pitch;
    [FieldOffset(24)] public ulong Size;
}

/// <summary>struct drm_mode_map_dumb.</summary>
[StructLayout(LayoutKind.Explicit, Size = 16)]
internal struct DrmMapDumb
{
    [FieldOffset(0)] public uint Handle;
    [FieldOffset(8)] public long Offset;
}

/// <summary>struct drm_mode_fb_cmd2, with one plane.</summary>
[StructLayout(LayoutKind.Explicit, Size = 104)]
internal struct DrmFrameBuffer
{
    [FieldOffset(0)] public uint Id;
    [FieldOffset(4)] public int Width;
    [FieldOffset(8)] public int Height;
    [FieldOffset(12)] public uint Format;
    [FieldOffset(20)] public uint Handle;
    [FieldOffset(36)] public int Pitch;
}

/// <summary>struct drm_event_vblank, the only kind of event that is asked for.</summary>
[StructLayout(LayoutKind.Explicit, Size = 32)]
internal struct DrmFlipEvent
{
    [FieldOffset(16)] public uint Seconds;
    [FieldOffset(20)] public uint Microseconds;
    [FieldOffset(24)] public uint Sequence;
}

/// <summary>struct drm_mode_crtc_page_flip.</summary>
[StructLayout(LayoutKind.Explicit, Size = 24)]
internal struct DrmPageFlip
{
    [FieldOffset(0)] public uint CrtcId;
    [FieldOffset(4)] public uint FrameBufferId;
    [FieldOffset(8)] public uint Flags;
}
