using System.Text;

namespace Apa10x;

/// <summary>Reads text in the encodings that editors, spreadsheets and Windows PowerShell save.</summary>
internal static class TextInput
{
    private static readonly Encoding s_bigEndianUtf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    /// <summary>Gives the start of a file as text, without its byte-order mark.</summary>
    public static string Decode(ReadOnlySpan<byte> head)
    {
        Encoding encoding = DetectEncoding(head);
        return encoding.GetString(head[CountMarkBytes(head, encoding)..]);
    }

    private static int CountMarkBytes(ReadOnlySpan<byte> head, Encoding encoding) =>
        head.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;

    private static Encoding DetectEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => s_bigEndianUtf32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
