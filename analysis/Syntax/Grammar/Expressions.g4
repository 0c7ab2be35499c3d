parser grammar Expressions;

// What a statement evaluates or assigns to: a tuple needs no parentheses here.
values returns [Expression Node, bool IsBareTuple] locals [Series<Expression> Items]
    : yieldExpression                       { $Node = $yieldExpression.Node; }
    | value                                 { $Node = $value.Node; }
      (                                     { $Items.Add($Node); }
        (',' (value                         { $Items.Add($value.Node); }
        )?)+                                { $Node = Displays.Tuple(Here, $Items); $IsBareTuple = true; }
      )?
    ;

value returns [Expression Node]
    : expression                            { $Node = $expression.Node; }
    | '*' expression                        { $Node = new StarredExpression(Here, $expression.Node); }
    ;

// Targets stop short of operators, since `in` is one.
targets returns [Expression Node, bool IsBareTuple] locals [Series<Expression> Items]
    : target                                { $Node = $target.Node; }
      (                                     { $Items.Add($Node); }
        (',' (target                        { $Items.Add($target.Node); }
        )?)+                                { $Node = Displays.Tuple(Here, $Items); $IsBareTuple = true; }
      )?
    ;

target returns [Expression Node]
    : primary                               { $Node = Targets.Any($primary.Node); }
    | '*' primary                           { $Node = new StarredExpression(Here, Targets.Any($primary.Node)); }
    ;

yieldExpression returns [Expression Node]
    : 'yield'
      ( 'from' expression                   { $Node = new YieldExpression(Here, $expression.Node, true); }
      | values                              { $Node = new YieldExpression(Here, $values.Node, false); }
                                            { Dates.ReturnedValue($values.Node, $values.IsBareTuple); }
      |                                     { $Node = new YieldExpression(Here, null, false); }
      )
    ;

named returns [Expression Node]
    : expression                            { $Node = $expression.Node; }
      (walrus[$expression.ctx]              { $Node = $walrus.Node; }
      )?
    ;

// An item between brackets.
element returns [Expression Node, bool IsBareWalrus]
    : expression                            { $Node = $expression.Node; }
      (walrus[$expression.ctx]              { $Node = $walrus.Node; $IsBareWalrus = true; }
      )?
    | '*' expression                        { $Node = new StarredExpression(Here, $expression.Node); }
    ;

walrus[RuleFrame Left] returns [Expression Node]
    : ':='                                  { Dates.Add(Construct.Walrus, Here); }
      expression                            { $Node = new WalrusExpression(Whole, Targets.Name($Left), $expression.Node); }
    ;

expression returns [Expression Node]
    : operation                             { $Node = $operation.Node; }
      ('if' test=operation 'else' other=expression
                                            { $Node = new ConditionalExpression(Here, $test.Node, $Node, $other.Node); }
      )?
    | lambda                                { $Node = $lambda.Node; }
    ;

// One rule for all twelve levels of precedence, which Building/OperatorChain.cs applies: a rule for each level would
// make every name pass through all twelve.
operation returns [Expression Node] locals [OperatorChain Chain]
    : (('not' | '-' | '+' | '~')            { ($Chain ??= new()).AddPrefix(Last); }
      )* primary
      (                                     { ($Chain ??= new()).AddOperand($primary.Node, $primary.ctx); }
        ( 'not' 'in'                        { $Chain.AddInfix(Last, "not in"); }
        | ( 'or' | 'and' | 'in' | 'is' | '<' | '>' | '<=' | '>=' | '==' | '!=' | '|' | '^' | '&' | '<<' | '>>'
          | '+' | '-' | '*' | '/' | '//' | '%' | '@' | '**'
          )                                 { $Chain.AddInfix(Last, Last.Text); }
        )
        (('not' | '-' | '+' | '~')          { $Chain.AddPrefix(Last); }
        )* primary
      )*                                    { $Node = $Chain?.Build($primary.Node, $primary.ctx, $ctx) ?? $primary.Node; }
    ;

primary returns [Expression Node]
    : 'await' primary                       { $Node = new AwaitExpression(Here, $primary.Node); }
    | ( NAME                                { $Node = new NameExpression(Last.Span, Last.Text); }
      | (INTEGER | FLOAT | IMAGINARY | 'None' | 'True' | 'False' | '...')
                                            { $Node = Literals.Of(Last); }
      | strings                             { $Node = $strings.Node; }
      | display                             { $Node = $display.Node; }
      )
      ( '.' NAME                            { $Node = Grow(new AttributeExpression(Here, $Node, Last.Identifier)); }
      | arguments                           { $Node = Grow(new CallExpression(Here, $Node, $arguments.Node)); }
      | '[' index ']'                       { $Node = Grow(new SubscriptExpression(Here, $Node, $index.Node)); }
      )*
    ;

// Calls and subscripts

arguments returns [ImmutableArray<Argument> Node] locals [ArgumentList List]
    : '('
      (argument                             { $List.Add($argument.Node); }
        ( clauses
        | (',' (argument                    { $List.Add($argument.Node); }
          )?)*
        )
      )? ')'                                { $Node = $List.Build(Here, $clauses.ctx?.Items.Build() ?? [], Dates); }
    ;

argument returns [Argument Node]
    : first=expression
      ( '=' expression                      { $Node = new(ArgumentKind.Keyword, Targets.Keyword($first.ctx), $expression.Node); }
      | walrus[$first.ctx]                  { $Node = new(ArgumentKind.Positional, null, $walrus.Node); }
      |                                     { $Node = new(ArgumentKind.Positional, null, $first.Node); }
      )
    | '*' first=expression                  { $Node = new(ArgumentKind.Star, null, $first.Node); }
    | '**' first=expression                 { $Node = new(ArgumentKind.DoubleStar, null, $first.Node); }
    ;

index returns [Expression Node] locals [Series<Expression> Items]
    : slice                                 { $Items.Add($slice.Node); }
      ( (',' (slice                         { $Items.Add($slice.Node); }
        )?)+                                { $Node = Displays.Tuple(Here, $Items); }
      |                     { $Node = $slice.Node is StarredExpression ? Displays.Tuple(Here, $Items) : $slice.Node; }
      )
    ;

slice returns [Expression Node]
    : element                               { Dates.Index($Node = $element.Node, $element.IsBareWalrus); }
      (bounds[$Node]                        { $Node = $bounds.Node; }
      )?
    | bounds[null]                          { $Node = $bounds.Node; }
    ;

bounds[Expression Lower] returns [Expression Node]
    : ':' upper=expression? (':' step=expression?)?
                                        { $Node = new SliceExpression(Whole, $Lower, $upper.ctx?.Node, $step.ctx?.Node); }
    ;

// Displays and comprehensions

display returns [Expression Node]
    : '('
      ( yieldExpression ')'                 { $Node = $yieldExpression.Node; }
      | element sequel[$element.ctx] ')'    { $Node = Displays.Group(Here, $sequel.Node); }
      | ')'                                 { $Node = new CollectionExpression(Here, CollectionKind.Tuple, []); }
      )
    | '['
      ( element sequel[$element.ctx] ']'    { $Node = Displays.Of(Here, CollectionKind.List, $sequel.Node); }
      | ']'                                 { $Node = new CollectionExpression(Here, CollectionKind.List, []); }
      )
    | '{'
      ( element
        ( ':' expression entries[Displays.Entry($element.Node, $expression.Node)]
                                            { $Node = $entries.Node; }
        | sequel[$element.ctx] '}'          { $Node = Displays.Of(Here, CollectionKind.Set, $sequel.Node); }
                                            { Dates.Add(Construct.WalrusInSet, $sequel.Node.BareWalrus?.Span); }
        )
      | '**' expression entries[new(null, $expression.Node)]
                                            { $Node = $entries.Node; }
      | '}'                                 { $Node = new DictExpression(Here, []); }
      )
    ;

// What follows a display's first element.
sequel[ElementContext Head] returns [Contents Node]
    :                                       { $Node.Add($Head.Node, $Head.IsBareWalrus); }
      ( clauses                             { $Node.Clauses = $clauses.Items.Build(); Dates.Element($Head.Node); }
      | (','                                { $Node.HasComma = true; }
          (element                          { $Node.Add($element.Node, $element.IsBareWalrus); }
          )?
        )*
      )
    ;

// What follows a dict's first entry.
entries[DictEntry Head] returns [Expression Node] locals [Series<DictEntry> Items]
    : clauses '}'                           { $Node = Displays.Dict(Whole, $Head, $clauses.Items.Build(), Dates); }
    |                                       { $Items.Add($Head); }
      (','
        ( key=expression ':' item=expression { $Items.Add(new($key.Node, $item.Node)); }
        | '**' item=expression              { $Items.Add(new(null, $item.Node)); }
        )?
      )* '}'                                { $Node = new DictExpression(Whole, $Items.Build()); }
    ;

// The inside of a pair of parentheses, without them.
elements returns [Expression Node]
    : element sequel[$element.ctx]          { $Node = Displays.Group(Here, $sequel.Node); }
    ;

clauses returns [Series<ComprehensionClause> Items]
    : (clause                               { $Items.Add($clause.Node); }
      )+
    ;

clause returns [ComprehensionClause Node] locals [bool IsAsync, Series<Expression> Conditions]
    : (ASYNC_FOR                            { $IsAsync = true; }
      )? 'for' targets 'in' source=operation
      ('if' test=operation                  { $Conditions.Add($test.Node); }
      )*                                    { $Node = new($targets.Node, $source.Node, $Conditions.Build(), $IsAsync); }
    ;

// Strings

strings returns [Expression Node] locals [StringRun Run]
    : (BYTES                                { $Run.AddText(Last); }
      )+                                    { $Node = $Run.Build(Here, isTemplate: false); }
    | ( STRING                              { $Run.AddText(Last); }
      | FSTRING_START pieces                { $Run.AddPieces($pieces.Items); }
      )+                                    { $Node = $Run.Build(Here, isTemplate: false); }
    | ( TSTRING_START                       { Dates.Add(Construct.TemplateString, Last.Span); }
        pieces                              { $Run.AddPieces($pieces.Items); }
      )+                                    { $Node = $Run.Build(Here, isTemplate: true); }
    ;

pieces returns [Series<Expression> Items]
    : ( TEXT                                { $Items.Add(Literals.Of(Last)); }
      | field
      )* STRING_END
    ;

field
    : FIELD_OPEN
      ( yieldExpression                     { $pieces::Items.Add($yieldExpression.Node); }
      | elements                            { $pieces::Items.Add($elements.Node); }
      )
      ('='                                  { Dates.Add(Construct.SelfDocumentingField, Last.Span); }
      )? CONVERSION? (FORMAT (TEXT | field)*)? FIELD_CLOSE
    ;
