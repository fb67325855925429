// Prints what a program may rely on: bytes, numbers, and the kind of each refusal. Messages may be reworded.
GeneratedEncoders.Run();
BuiltInEncoders.Run();
RunTimeEncoders.Run();
Timings.Run();
Ports.Run();
#if SINCE_0_2_0
Additions.Run();
#endif
