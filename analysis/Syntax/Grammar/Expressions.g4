parser grammar Expressions;

// What a statement evaluates or assigns to: a tuple needs no parentheses here.
values returns [Expression Node, bool IsBareTuple] locals [Series<Expression> Items]
    : yieldExpression                       { $Node = $yieldExpression.Node; }
    | ( expression                          { $Node = $expression.Node; }
      | starred                             { $Node = $starred.Node; }
      )
      (                                     { $Items.Add($Node); }
        (',' (value                         { $Items.Add($value.Node); }
        )?)+                                { $Node = Displays.Tuple(Here, $Items); $IsBareTuple = true; }
      )?
    ;

value returns [Expression Node]
    : expression                            { $Node = $expression.Node; }
    | starred                               { $Node = $starred.Node; }
    ;

starred returns [Expression Node]
    : '*' expression                        { $Node = new StarredExpression(Here, $expression.Node); }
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
    | starred                               { $Node = $starred.Node; }
    ;

walrus[RuleFrame Left] returns [Expression Node]
    : ':='                                  { Dates.Add(Construct.Walrus, Here); }
      right=expression                      { $Node = new WalrusExpression(Whole, Targets.Name($Left), $right.Node); }
    ;

// This spells `operation` out, since most expressions have no operator and every rule entered is an allocation.
expression returns [Expression Node]
    : ( primary                             { $Node = $primary.Node; }
        (infixes[new(), $primary.ctx]       { $Node = $infixes.Node; }
        )?
      | prefixed                            { $Node = $prefixed.Node; }
      )
      ('if' test=operation 'else' other=expression
                                            { $Node = new ConditionalExpression(Here, $test.Node, $Node, $other.Node); }
      )?
    | lambda                                { $Node = $lambda.Node; }
    ;

// Operators are read as a flat run, and Building/OperatorChain.cs applies their twelve levels of precedence.
operation returns [Expression Node]
    : primary                               { $Node = $primary.Node; }
      (infixes[new(), $primary.ctx]         { $Node = $infixes.Node; }
      )?
    | prefixed                              { $Node = $prefixed.Node; }
    ;

prefixed returns [Expression Node] locals [OperatorChain Chain = new()]
    : (('not' | '-' | '+' | '~')            { $Chain.AddPrefix(Last); }
      )+ primary
      ( infixes[$Chain, $primary.ctx]       { $Node = $infixes.Node; }
      |                                     { $Chain.AddOperand($primary.Node, $primary.ctx); }
                                            { $Node = $Chain.Build($ctx); }
      )
    ;

infixes[OperatorChain Chain, PrimaryContext Left] returns [Expression Node]
    :                                       { $Chain.AddOperand($Left.Node, $Left); }
      ( ( 'not' 'in'                        { $Chain.AddInfix(Last, "not in"); }
        | ( 'or' | 'and' | 'in' | 'is' | '<' | '>' | '<=' | '>=' | '==' | '!=' | '|' | '^' | '&' | '<<' | '>>'
          | '+' | '-' | '*' | '/' | '//' | '%' | '@' | '**'
          )                                 { $Chain.AddInfix(Last, Last.Text); }
        )
        (('not' | '-' | '+' | '~')          { $Chain.AddPrefix(Last); }
        )* primary                          { $Chain.AddOperand($primary.Node, $primary.ctx); }
      )+                                    { $Node = $Chain.Build($ctx); }
    ;

primary returns [Expression Node]
    : 'await' primary                       { $Node = new AwaitExpression(Here, $primary.Node); Awaits.Add(Here); }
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
        ( clauses ','?                      // Python 3.6 allows this comma.
        | (',' (argument                    { $List.Add($argument.Node); }
          )?)*
        )
      )? ')'
      {
          $Node = $clauses.ctx is null
              ? $List.Build(Here, Dates)
              : [Displays.Generator(Here, $argument.Node, $argument.IsBareWalrus, $clauses.Items.Build())];
      }
    ;

argument returns [Argument Node, bool IsBareWalrus]
    : first=expression
      ( '=' second=expression       { $Node = new(ArgumentKind.Keyword, Targets.Keyword($first.ctx), $second.Node); }
      | walrus[$first.ctx]          { $Node = new(ArgumentKind.Positional, null, $walrus.Node); $IsBareWalrus = true; }
      |                             { $Node = new(ArgumentKind.Positional, null, $first.Node); }
      )
    | '*' first=expression          { $Node = new(ArgumentKind.Star, null, $first.Node); }
    | '**' first=expression         { $Node = new(ArgumentKind.DoubleStar, null, $first.Node); }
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
        )
      | '**' expression entries[new(null, $expression.Node)]
                                            { $Node = $entries.Node; }
      | '}'                                 { $Node = new DictExpression(Here, []); }
      )
    ;

// What follows a display's first element.
sequel[ElementContext Head] returns [Contents Node]
    :                                       { $Node.Add($Head.Node, $Head.IsBareWalrus); }
      ( clauses                             { $Node.Clauses = $clauses.Items.Build(); }
      | (','                                { $Node.HasComma = true; }
          (element                          { $Node.Add($element.Node, $element.IsBareWalrus); }
          )?
        )*
      )
    ;

// What follows a dict's first entry.
entries[DictEntry Head] returns [Expression Node] locals [Series<DictEntry> Items]
    : clauses '}'                           { $Node = Displays.Dict(Whole, $Head, $clauses.Items.Build()); }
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
                                            { Awaits.EndField(Here); }
    ;
