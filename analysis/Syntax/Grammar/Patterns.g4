parser grammar Patterns;

matchStatement returns [Statement Node] locals [Series<MatchCase> Cases]
    : 'match'                               { Dates.Add(Construct.Match, Here); }
      subject=elements ':' NEWLINE INDENT
      (matchCase                            { $Cases.Add($matchCase.Node); }
      )+ DEDENT                             { $Node = new MatchStatement(Here, $subject.Node, $Cases.Build()); }
    ;

matchCase returns [MatchCase Node]
    : 'case' patterns ('if' named)? block   { $Node = new($patterns.Node, $named.ctx?.Node, $block.Body); }
    ;

// The node is a sequence when there is a comma.
patterns returns [Pattern Node, Series<Pattern> Items, bool HasComma]
    : pattern                               { $Items.Add($Node = $pattern.Node); }
      ((',' (pattern                        { $Items.Add($pattern.Node); }
       )?)+                                 { $HasComma = true; $Node = new CompoundPattern(Here, $Items.Build()); }
      )?
    ;

pattern returns [Pattern Node] locals [Series<Pattern> Items]
    : '*' NAME                              { $Node = Captures.Of(Here, null, Last.Identifier); }
    | closedPattern                         { $Items.Add($Node = $closedPattern.Node); }
      (('|' closedPattern                   { $Items.Add($closedPattern.Node); }
       )+                                   { $Node = new CompoundPattern(Here, $Items.Build()); }
      )?
      ('as' NAME                            { $Node = Captures.Of(Here, $Node, Last.Identifier); }
      )?
    ;

closedPattern returns [Pattern Node]
    : literalPattern                        { $Node = new ValuePattern(Here, $literalPattern.Node); }
    | reference
      ( classPattern[$reference.Node]       { $Node = $classPattern.Node; }
      |                                     { $Node = Captures.OrValue($reference.Node); }
      )
    | '(' (patterns                         { $Node = $patterns.HasComma ? null : $patterns.Node; }
      )? ')'                                { $Node ??= new CompoundPattern(Here, $patterns.ctx?.Items.Build() ?? []); }
    | '[' patterns? ']'                     { $Node = new CompoundPattern(Here, $patterns.ctx?.Items.Build() ?? []); }
    | mappingPattern                        { $Node = $mappingPattern.Node; }
    ;

literalPattern returns [Expression Node] locals [Identifier Sign]
    : strings                               { $Node = $strings.Node; }
    | ('None' | 'True' | 'False')           { $Node = Literals.Of(Last); }
    | ( number                              { $Node = $number.Node; }
      | '-' number                          { $Node = new UnaryExpression(Here, "-", $number.Node); }
      | '+' number                          { $Node = new UnaryExpression(Here, "+", $number.Node); }
                                            { Dates.Add(Construct.PlusInPattern, Here); }
      )
      (('+' | '-')                          { $Sign = Last.Identifier; }
       IMAGINARY                            { $Node = new BinaryExpression(Here, $Node, $Sign, Literals.Of(Last)); }
      )?
    ;

number returns [Expression Node]
    : (INTEGER | FLOAT | IMAGINARY)         { $Node = Literals.Of(Last); }
    ;

reference returns [Expression Node]
    : NAME                                  { $Node = new NameExpression(Here, Last.Text); }
      ('.' NAME                             { $Node = Grow(new AttributeExpression(Here, $Node, Last.Identifier)); }
      )*
    ;

classPattern[Expression Class] returns [Pattern Node] locals [Series<Identifier> Keywords, Series<Pattern> Parts]
    : '(' (classArgument (',' classArgument?)*)? ')'
                                        { $Node = new ClassPattern(Whole, $Class, $Keywords.Build(), $Parts.Build()); }
    ;

classArgument
    : first=pattern
      ('='                                  { $classPattern::Keywords.Add(Targets.Keyword($first.ctx)); }
       second=pattern
      )?                                    { $classPattern::Parts.Add(($second.ctx ?? $first.ctx).Node); }
    ;

mappingPattern returns [Pattern Node] locals [Series<Pattern> Parts]
    : '{' (mappingEntry (',' mappingEntry?)*)? '}'
                                            { $Node = new CompoundPattern(Here, $Parts.Build()); }
    ;

mappingEntry
    : '**' NAME                             { $mappingPattern::Parts.Add(Captures.Of(Here, null, Last.Identifier)); }
    | ( key=literalPattern                  { $mappingPattern::Parts.Add(new ValuePattern(Here, $key.Node)); }
      | reference                           { $mappingPattern::Parts.Add(new ValuePattern(Here, $reference.Node)); }
      ) ':' pattern                         { $mappingPattern::Parts.Add($pattern.Node); }
    ;
