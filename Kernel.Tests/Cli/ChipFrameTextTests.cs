using System.Text.Json.Nodes;

namespace Apa10x.Tests.Cli;

public class ChipFrameTextTests
{
    [Theory]
    [InlineData("apa104-white", "n × (W:8 W:8 W:8)")]
    [InlineData("ws2814", "n × (W:8 R:8 G:8 B:8)")]
    public void A_frame_names_the_channels_that_the_chip_has(string name, string frame)
    {
        JsonArray chips = JsonNode.Parse(ToolRun.Of("chips --json").Succeeds().Text)!.AsArray();
        Assert.Equal(frame, (string?)chips.Single(chip => (string?)chip!["name"] == name)!["frame"]);
    }
}
