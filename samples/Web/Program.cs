using Apa10x;

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
builder.Services.AddLeds(builder.Configuration.GetSection("Leds"));
builder.Services.AddHealthChecks().AddCheck<LedHealthCheck>("leds");

WebApplication app = builder.Build();
app.UseFileServer();
app.MapHealthChecks("/health");

app.MapPut("/color/{name}", (string name, LedController leds) =>
{
    try
    {
        // Requests may overlap, so each shows a picture of its own.
        leds.Show(Enumerable.Repeat(Rgb.Parse(name), leds.Info.PixelCount).ToArray());
        return Results.NoContent();
    }
    catch (FormatException error)
    {
        return Results.Text(error.Message, statusCode: StatusCodes.Status400BadRequest);
    }
});

// The picture stays, and the controller sends it again at the new brightness.
app.MapPut("/brightness/{percent:int:range(0,100)}", (int percent, LedController leds) =>
{
    leds.Brightness = percent / 100.0;
    return Results.NoContent();
});

// Simulated LEDs decode the bytes on the wire, so this is what real ones would show, with the limit applied.
app.MapGet("/leds", (LedController leds) => string.Join(
    ' ',
    from output in leds.Outputs
    from led in output.Simulation?.Pixels ?? []
    select $"{led.R:x2}{led.G:x2}{led.B:x2}"));

app.MapGet("/milliamps", (LedController leds) => $"{leds.Outputs.Sum(output => output.EstimatedMilliamps):0}");

app.Run();
