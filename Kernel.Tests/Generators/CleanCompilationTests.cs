using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Apa10x.Tests.Generators;

/// <summary>Generated code compiles with no warning wherever a hand-written class would.</summary>
public class CleanCompilationTests
{
    private const string OneWire = "[OneWireEncoder(Chip.Apa104)]";

    /// <summary>The least code, for cases that concern the class and not its kernels.</summary>
    private const string Small = "[ClockedEncoder(Chip.Ws2801)]";

    [Fact]
    public void In_any_place_and_under_any_name() => GeneratorHost.Default.Run(
        $"{Small} public static partial class InGlobalNamespace;",
        $$"""
        namespace A.@event;
        static partial class Outer<T, @in> where T : new() { {{Small}} private sealed partial class @class<Rgb>; }
        """,
        $$"""
        readonly partial record struct Record
        {
            ref partial struct Ref
            {
                partial interface I { partial record R { {{Small}} partial record class E; } }
            }
        }
        """,
        $"namespace B {{ {Small} partial class E; {Small} partial class E<T>; {Small} partial class _; }}",
        $"namespace b {{ {Small} partial class E; }}",
        $"{Small} partial class Lämpchen{new string('n', 300)};")
        .AssertCompilesCleanly(classes: 8);

    [Fact]
    public void With_any_base_members_and_markings() => (GeneratorHost.Default with
    {
        Options = GeneratorHost.Default.Options.WithAllowUnsafe(true),
    }).Run(
        $$"""
        using System;
        using System.Diagnostics.CodeAnalysis;

        [assembly: CLSCompliant(true)]
        [module: System.Runtime.CompilerServices.SkipLocalsInit]

        /// <summary>Has members that the encoder hides.</summary>
        public class Base
        {
            /// <summary>Is hidden by a constant.</summary>
            public virtual int ClockHz => 1;

            /// <summary>Is hidden by a static method.</summary>
            public virtual int GetEncodedLength(int pixelCount) => 1;
        }

        /// <summary>Is public under the CLS, and documents its parameters. See <see cref="Encode"/>.</summary>
        /// <typeparam name="T">Any type.</typeparam>
        /// <param name="pixels">Has the name of a generated parameter.</param>
        /// <remarks>Has remarks of its own.</remarks>
        {{Small}}
        public partial class Public<T>(int pixels) : Base
        {
            /// <summary>Differs from a generated member only in case.</summary>
            public int tryEncode => pixels;
        }

        // The base's members are generated too, so the generator cannot see them.
        {{Small}}
        [Obsolete("Old.", error: true), Experimental("LED001")]
        unsafe partial class Derived() : Public<int>(1), IEncoder
        {
            // These only overload a generated member, or have a name that a clocked encoder leaves free.
            public static int Encode(Rgb[] pixels) => Encode(pixels, stackalloc byte[9]);
            public static int GetEncodedLength<T>(int pixelCount) => sizeof(byte*);
            public static int GetEncodedLength(in int pixelCount, int strips) => strips;
            public static int Expand => 0;
        }

        interface IEncoder
        {
            static abstract int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination);
        }

        // A warning that the user has turned off for a part must not come back with ours.
        #pragma warning disable CS8981
        {{Small}} partial class lowercase;
        """)
        .AssertCompilesCleanly(classes: 3);

    [Fact]
    public void Among_types_usings_and_aliases_that_have_the_names_that_it_uses() => (GeneratorHost.Default with
    {
        Prefix = "",
        Version = LanguageVersion.Preview,
    }).Run(
        """
        global using static Imported;
        global using Other;
        global using Mark = Apa10x.OneWireEncoderAttribute;
        global using MemoryMarshal = System.String;
        global using SimdPath = System.Int32;

        class Unsafe; class Frame; class Vector128; class Span<T>; class EncoderSupport; class Rgb;
        class MethodImplAttribute : System.Attribute;
        static class Imported { public const int Avx2 = 1, Tables = 2, Math = 3; }
        static class Extensions { public static int StoreUnsafe<T>(this T value, ref byte to, nuint offset) => 0; }
        namespace Other { class Ssse3; class ReadOnlySpan<T>; }
        namespace Apa10x { class Unsafe; class Math; class Frame; }
        namespace Apa10x.Generated { class Frame; }

        // A polyfill that the kernels do not use.
        namespace System.Runtime.CompilerServices { static class IsExternalInit; }
        """,
        """
        namespace Lights
        {
            class System; class Rgb48;
            [Mark(chip: global::Apa10x.Chip.Ws2816)] partial class Apa10x { class Frame; class Span<T>; }
        }
        """,
        "namespace Apa10x.Generated; file class Unsafe;")
        .AssertCompilesCleanly(classes: 1);

    [Fact]
    public void When_the_kernel_is_reached_only_through_an_extern_alias() => (GeneratorHost.Default with
    {
        Prefix = "extern alias @fixed; using @fixed::Apa10x; ",
        References = [GeneratorHost.Kernel.WithAliases(["fixed"])],
    }).Run($"{OneWire} partial class Lights; namespace Apa10x {{ struct Rgb; }}").AssertCompilesCleanly(classes: 1);

    [Fact]
    public void Beside_a_friend_assembly_with_an_encoder_of_the_same_name()
    {
        const string Lights = $"{Small} static partial class Lights;";
        GeneratorRun friend = (GeneratorHost.Default with { AssemblyName = "Friend" }).Run(
            $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"User\")] {Lights}");
        GeneratorHost user = GeneratorHost.Default with
        {
            References = [GeneratorHost.Kernel, friend.Output.ToMetadataReference()],
        };
        user.Run(Lights).AssertCompilesCleanly(classes: 1);
    }

    [Fact]
    public void The_compilers_culture_changes_nothing()
    {
        const string Source = """
            [OneWireEncoder(
                Chip.Tm1814, Channels = "wbgr", Gain = 8, Zero = "1000", One = "1110", AcceptTimingViolations = true)]
            partial class E;
            """;
        string expected = GeneratorHost.Default.Run(Source).Text;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "\u2212");

        // The culture flows with this test alone.
        CultureInfo.CurrentCulture = odd;
        Assert.Equal(expected, GeneratorHost.Default.Run(Source).Text);
    }
}
