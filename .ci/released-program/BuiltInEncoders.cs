/// <summary>The static encoders, and the pixel types.</summary>
internal static class BuiltInEncoders
{
    public static void Run()
    {
        Rgb[] pixels = Pixels<Rgb>();
        Print("lengths", Apa104Encoder.GetEncodedLength(Count), Apa104WhiteEncoder.GetEncodedLength(Count));
        PrintFrame(frame => Apa104Encoder.Encode(pixels, frame));
        PrintFrame(frame => Apa104Encoder.TryEncode(pixels, frame, out int length) ? length : 0);
        PrintFrame(frame => Apa104Encoder.Expand(Bytes(Count), frame));
        PrintFrame(frame => Apa104WhiteEncoder.Encode(Bytes(Count), frame));
        PrintFrame(frame => Apa104WhiteEncoder.TryEncode(Bytes(Count), frame, out int length) ? length : 0);
        PrintFrame(frame => Apa104WhiteEncoder.Expand(Bytes(Count), frame));
        RunClocked(pixels);

        var converted = new Rgb[1];
        Rgb.FromColors([System.Drawing.Color.Teal], converted);
        (byte red, byte green, byte blue) = Rgb.FromHsv(200, 0.5) with { B = 7 };
        Print("pixels", converted[0], Rgb.FromColor(System.Drawing.Color.Gold), red, green, blue);
        Print("wider pixels", new Rgbw(1, 2, 3, 4), new Rgb48(1, 2, 3));
    }

    private static void RunClocked(Rgb[] pixels)
    {
        byte[] levels = [.. Bytes(Count).Select(value => (byte)(value % 32))];
        Print("lengths", Apa102Encoder.GetEncodedLength(Count), Apa102Encoder.GetEncodedLength(Count, EndFrame.Ones));
        Print("length", Ws2801Encoder.GetEncodedLength(Count));
        PrintFrame(frame => Apa102Encoder.Encode(pixels, frame));
        PrintFrame(frame => Apa102Encoder.TryEncode(pixels, frame, out int length) ? length : 0);
        PrintFrame(frame => Apa102Encoder.TryEncode(pixels, frame, out int length, 5) ? length : 0);
        PrintFrame(frame => Apa102Encoder.TryEncode(pixels, frame, out int length, levels) ? length : 0);
        PrintFrame(frame => Ws2801Encoder.TryEncode(pixels, frame, out int length) ? length : 0);
        for (ColorOrder order = ColorOrder.Rgb; order <= ColorOrder.Bgr; order++)
        {
            PrintFrame(frame => Apa102Encoder.Encode(pixels, frame, 9, order, EndFrame.Ones));
            PrintFrame(frame => Apa102Encoder.Encode(pixels, frame, levels, order));
            PrintFrame(frame => Apa102Encoder.Pack(pixels, frame, 9, order));
            PrintFrame(frame => Apa102Encoder.Pack(pixels, frame, levels, order));
            PrintFrame(frame => Ws2801Encoder.Encode(pixels, frame, order));
        }

        PrintRefusal(() => Apa102Encoder.Encode(pixels, new byte[2000], level: 32));
        PrintRefusal(() => Ws2801Encoder.Encode(pixels, destination: []));
    }
}
