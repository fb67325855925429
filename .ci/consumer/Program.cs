using System;
using System.Linq;
using Apa10x;

[assembly: CLSCompliant(true)]

(string Name, bool Works)[] checks =
[
    ($"SIMD ({LedEncoder.SimdPath})", LedEncoder.SimdPath != SimdPath.Scalar),
    ("One-wire encoder", KernelChecks.OneWireEncoderWorks()),
    ("Clocked encoder", KernelChecks.ClockedEncoderWorks()),
    ("Strip", KernelChecks.StripWorks()),
#if WITH_ADAPTERS
    ("Controller", ControllerChecks.InstallationWorks()),
    ("Network", AdapterChecks.ReceiverWorks()),
    ("DPI", AdapterChecks.DpiRefusesClockedChip()),
#endif
];
Console.WriteLine(string.Join(' ', checks.Select(check => $"{check.Name}: {check.Works}.")));
return checks.All(check => check.Works) ? 0 : 1;
