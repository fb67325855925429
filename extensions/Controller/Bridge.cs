using Apa10x.Links;

namespace Apa10x;

// These forward the names that the controller and the tool still use, until each calls the plan itself.
internal static class SettingKey
{
    public static string Place(string part, string name) => Setting.Place(part, name);
}

internal static class SettingsWording
{
    public static string WithKeys(string message) => Setting.Spell(message);
}

internal static class LinkText
{
    public static string[] Describe(InstallationPlan plan, IReadOnlyList<Link> links) =>
        PortPlan.Summarize(plan.PixelCount, [.. links.Select(link => link.Plan)]);
}
