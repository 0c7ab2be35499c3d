// Python 3.6 to 3.15. After an edit, run tools/generate-parser.
//
// Every decision is LL(1), so ANTLR generates plain switches and has no prediction to warm up. That is why a list is
// `item (',' item?)*` (the token stream refuses `,,`), and why a target is read as an expression and checked later.
// Actions build the tree as they go, so no parse tree is kept. Building/GrammarBase.cs has what they call.
parser grammar PythonGrammar;

options { tokenVocab = PythonTokens; superClass = GrammarBase; contextSuperClass = RuleFrame; }

import Statements, Definitions, Patterns, Expressions;

@header {
using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax.Building;
}

file returns [ImmutableArray<Statement> Body]
    : statements EOF                        { $Body = $statements.Items.Build(); }
    ;

// The text of a string annotation.
loneExpression returns [Expression Node]
    : values NEWLINE EOF                    { $Node = $values.Node; }
    ;
