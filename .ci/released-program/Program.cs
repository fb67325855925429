// Prints what a program may rely on: bytes, numbers, and the kind of each refusal. Messages may be reworded.
GeneratedEncoders.Run();
BuiltInEncoders.Run();
RunTimeEncoders.Run();
Timings.Run();
Ports.Run();
