namespace Floorwalker.Cli.Terminal;

/// <summary>What a piece of text is, from which a terminal takes its colour.</summary>
internal enum TextStyle { Plain, Strong, Frame, Code, Error, Warning, Notice, Good }

internal readonly record struct StyledText(string Text, TextStyle Style = TextStyle.Plain)
{
    public static implicit operator StyledText(string text) => new(text);
}
