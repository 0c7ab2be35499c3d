namespace Floorwalker.Cli.Terminal;

/// <summary>What a piece of text is, from which a terminal takes its colour.</summary>
internal enum Ink { Plain, Strong, Frame, Code, Error, Warning, Notice, Good }

internal readonly record struct Piece(string Text, Ink Ink = Ink.Plain)
{
    public static implicit operator Piece(string text) => new(text);
}
