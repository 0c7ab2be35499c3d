// The vocabulary. Tokens/Lexicon.cs takes every spelling from here, and Tokens/Tokenizer.cs does the scanning: it keeps
// the state that indentation and f-strings need, and has no automaton to build anew in each short-lived process.
lexer grammar PythonTokens;

tokens {
    NEWLINE, INDENT, DEDENT, NAME, INTEGER, FLOAT, IMAGINARY, STRING, BYTES,

    // The pieces of f"text{field!r:format}".
    FSTRING_START, TSTRING_START, TEXT, FIELD_OPEN, CONVERSION, FORMAT, FIELD_CLOSE, STRING_END,

    // `async` by what follows it, and the parenthesis of `with (a as b):`.
    ASYNC_DEF, ASYNC_FOR, ASYNC_WITH, OPEN_ITEMS
}

FALSE: 'False';
NONE: 'None';
TRUE: 'True';
AND: 'and';
AS: 'as';
ASSERT: 'assert';
BREAK: 'break';
CLASS: 'class';
CONTINUE: 'continue';
DEF: 'def';
DEL: 'del';
ELIF: 'elif';
ELSE: 'else';
EXCEPT: 'except';
FINALLY: 'finally';
FOR: 'for';
FROM: 'from';
GLOBAL: 'global';
IF: 'if';
IMPORT: 'import';
IN: 'in';
IS: 'is';
LAMBDA: 'lambda';
NONLOCAL: 'nonlocal';
NOT: 'not';
OR: 'or';
PASS: 'pass';
RAISE: 'raise';
RETURN: 'return';
TRY: 'try';
WHILE: 'while';
WITH: 'with';
YIELD: 'yield';

// Names, except where Tokens/SoftKeywords.cs finds them to be keywords.
ASYNC: 'async';
AWAIT: 'await';
CASE: 'case';
LAZY: 'lazy';
MATCH: 'match';
TYPE: 'type';

OPEN_PAREN: '(';
CLOSE_PAREN: ')';
OPEN_BRACKET: '[';
CLOSE_BRACKET: ']';
OPEN_BRACE: '{';
CLOSE_BRACE: '}';
COMMA: ',';
COLON: ':';
SEMICOLON: ';';
DOT: '.';
ELLIPSIS: '...';
ARROW: '->';
ASSIGN: '=';
WALRUS: ':=';

PLUS: '+';
MINUS: '-';
STAR: '*';
SLASH: '/';
DOUBLE_SLASH: '//';
PERCENT: '%';
AT: '@';
DOUBLE_STAR: '**';
SHIFT_LEFT: '<<';
SHIFT_RIGHT: '>>';
AMPERSAND: '&';
BAR: '|';
CARET: '^';
TILDE: '~';

LESS: '<';
GREATER: '>';
LESS_EQUAL: '<=';
GREATER_EQUAL: '>=';
EQUAL: '==';
NOT_EQUAL: '!=';

PLUS_ASSIGN: '+=';
MINUS_ASSIGN: '-=';
STAR_ASSIGN: '*=';
SLASH_ASSIGN: '/=';
DOUBLE_SLASH_ASSIGN: '//=';
PERCENT_ASSIGN: '%=';
AT_ASSIGN: '@=';
DOUBLE_STAR_ASSIGN: '**=';
SHIFT_LEFT_ASSIGN: '<<=';
SHIFT_RIGHT_ASSIGN: '>>=';
AMPERSAND_ASSIGN: '&=';
BAR_ASSIGN: '|=';
CARET_ASSIGN: '^=';
