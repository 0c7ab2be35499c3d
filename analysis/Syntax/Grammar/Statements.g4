parser grammar Statements;

statements returns [Series<Statement> Items]
    : ( compound                            { $Items.Add($compound.Node); }
      | simple                              { $Items.Add($simple.Node); }
        (';' (simple                        { $Items.Add($simple.Node); }
        )?)* NEWLINE
      )*
    ;

block returns [ImmutableArray<Statement> Body] locals [Series<Statement> Items]
    : ':'
      ( NEWLINE INDENT statements DEDENT    { $Body = $statements.Items.Build(); }
      | simple                              { $Items.Add($simple.Node); }
        (';' (simple                        { $Items.Add($simple.Node); }
        )?)* NEWLINE                        { $Body = $Items.Build(); }
      )
    ;

elseBlock returns [ImmutableArray<Statement> Body]
    : 'else' block                          { $Body = $block.Body; }
    |                                       { $Body = []; }
    ;

// Simple statements

simple returns [Statement Node]
    : left=values
      ( assignment[$left.Node]              { $Node = $assignment.Node; }
      |                                     { $Node = new ExpressionStatement(Here, $left.Node); }
      )
    | 'return' (values                      { Dates.ReturnedValue($values.Node, $values.IsBareTuple); }
      )?                                    { $Node = new ReturnStatement(Here, $values.ctx?.Node); }
    | 'raise' (error=expression ('from' cause=expression)?)?
                                            { $Node = new RaiseStatement(Here, $error.ctx?.Node, $cause.ctx?.Node); }
    | 'assert' test=expression (',' message=expression)?
                                            { $Node = new AssertStatement(Here, $test.Node, $message.ctx?.Node); }
    | 'del' targets                         { $Node = Targets.Delete(Here, $targets.Node, $targets.IsBareTuple); }
    | 'pass'                                { $Node = new PassStatement(Here); }
    | 'break'                               { $Node = new BreakStatement(Here); }
    | 'continue'                            { $Node = new ContinueStatement(Here); }
    | 'global' names                        { $Node = new ScopeStatement(Here, true, $names.Items.Build()); }
    | 'nonlocal' names                      { $Node = new ScopeStatement(Here, false, $names.Items.Build()); }
    | importStatement                       { $Node = $importStatement.Node; }
    | typeAlias                             { $Node = $typeAlias.Node; }
    ;

assignment[Expression Left] returns [Statement Node] locals [Series<Expression> Items, Identifier Sign]
    : ('='                                  { $Items.Add(Targets.Any($Left)); }
       values                               { $Left = $values.Node; }
      )+                                    { $Node = new Assignment(Whole, $Items.Build(), $Left); }
    | ':' hint=expression
      ('=' right=values                     { Dates.AnnotatedValue($right.Node, $right.IsBareTuple, $right.start); }
      )?                { $Node = new AnnotatedAssignment(Whole, Targets.One($Left), $hint.Node, $right.ctx?.Node); }
    | ('+=' | '-=' | '*=' | '/=' | '//=' | '%=' | '@=' | '**=' | '<<=' | '>>=' | '&=' | '|=' | '^=')
                                            { $Sign = new Identifier(Last.Text[..^1], Last.Span); }
      values                                { Dates.AugmentedValue($values.Node, $values.IsBareTuple); }
                                    { $Node = new AugmentedAssignment(Whole, Targets.One($Left), $Sign, $values.Node); }
    ;

names returns [Series<Identifier> Items]
    : NAME                                  { $Items.Add(Last.Identifier); }
      (',' NAME                             { $Items.Add(Last.Identifier); }
      )*
    ;

// Imports

importStatement returns [Statement Node] locals [bool IsLazy, int Level, Series<ImportedModule> Modules]
    : ('lazy'                               { $IsLazy = true; Dates.Add(Construct.LazyImport, Here); }
      )?
      ( 'import' dottedName alias           { $Modules.Add(new($dottedName.Path, $alias.Name)); }
        (',' dottedName alias               { $Modules.Add(new($dottedName.Path, $alias.Name)); }
        )*                                  { $Node = new ImportStatement(Here, $Modules.Build(), $IsLazy); }
      | 'from'
        ( path=dottedName
        | (('.' | '...')                    { $Level += Last.Text.Length; }
          )+ path=dottedName?
        )
        'import' list=importList
                { $Node = new FromImportStatement(Here, $Level, $path.ctx?.Path ?? [], $list.Items.Build(), $IsLazy); }
      )
    ;

importList returns [Series<ImportedName> Items]
    : '*'
    | importedName                          { $Items.Add($importedName.Node); }
      (',' importedName                     { $Items.Add($importedName.Node); }
      )*
    | '(' importedName                      { $Items.Add($importedName.Node); }
      (',' (importedName                    { $Items.Add($importedName.Node); }
      )?)* ')'
    ;

importedName returns [ImportedName Node]
    : name alias                            { $Node = new($name.Node, $alias.Name); }
    ;

dottedName returns [ImmutableArray<Identifier> Path] locals [Series<Identifier> Items]
    : NAME                                  { $Items.Add(Last.Identifier); }
      ('.' NAME                             { $Items.Add(Last.Identifier); }
      )*                                    { $Path = $Items.Build(); }
    ;

alias returns [Identifier? Name]
    : ('as' NAME                            { $Name = Last.Identifier; }
      )?
    ;

name returns [Identifier Node]
    : NAME                                  { $Node = Last.Identifier; }
    ;

// Compound statements

compound returns [Statement Node]
    : definition                            { $Node = $definition.Node; }
    | ifStatement                           { $Node = $ifStatement.Node; }
    | loop                                  { $Node = $loop.Node; }
    | withStatement                         { $Node = $withStatement.Node; }
    | tryStatement                          { $Node = $tryStatement.Node; }
    | matchStatement                        { $Node = $matchStatement.Node; }
    ;

ifStatement returns [Statement Node] locals [Series<Branch> Branches]
    : 'if' named block                      { $Branches.Add(new($named.Node, $block.Body)); }
      ('elif' named block                   { $Branches.Add(new($named.Node, $block.Body)); }
      )* elseBlock                          { $Node = new IfStatement(Here, $Branches.Build(), $elseBlock.Body); }
    ;

loop returns [Statement Node] locals [bool IsAsync]
    : 'while' named block after=elseBlock   { $Node = new WhileStatement(Here, $named.Node, $block.Body, $after.Body); }
    | (ASYNC_FOR                            { $IsAsync = true; }
      )? 'for' targets 'in' values          { Dates.LoopSource($values.Node, $values.IsBareTuple); }
      block after=elseBlock
                    { $Node = new ForStatement(Here, $targets.Node, $values.Node, $block.Body, $after.Body, $IsAsync); }
    ;

withStatement returns [Statement Node] locals [bool IsAsync, Series<WithItem> Items]
    : (ASYNC_WITH                           { $IsAsync = true; }
      )? 'with'
      ( withItem                            { $Items.Add($withItem.Node); }
        (',' withItem                       { $Items.Add($withItem.Node); }
        )*
      | OPEN_ITEMS                          { Dates.Add(Construct.ParenthesizedWith, Here); }
        withItem                            { $Items.Add($withItem.Node); }
        (',' (withItem                      { $Items.Add($withItem.Node); }
        )?)* ')'
      )
      block                                 { $Node = new WithStatement(Here, $Items.Build(), $block.Body, $IsAsync); }
    ;

withItem returns [WithItem Node]
    : expression ('as' target)?             { $Node = new($expression.Node, $target.ctx?.Node); }
    ;

tryStatement returns [Statement Node] locals [bool IsStar, Series<Handler> Handlers]
    : 'try' body=block
      ( (handler                            { $Handlers.Add($handler.Node); $IsStar |= $handler.IsStar; }
        )+ after=elseBlock last=finallyBlock?
      | last=finallyBlock
      )
      {
          $Node = new TryStatement(
              Here, $body.Body, $Handlers.Build(), $after.ctx?.Body ?? [], $last.ctx?.Body ?? [], $IsStar);
      }
    ;

handler returns [Handler Node, bool IsStar]
    : 'except'
      ( ('*'                                { $IsStar = true; Dates.Add(Construct.ExceptStar, Here); }
        )? caught alias
      )? block                              { $Node = new(Here, $caught.ctx?.Node, $alias.ctx?.Name, $block.Body); }
    ;

caught returns [Expression Node] locals [Series<Expression> Items]
    : expression                            { $Node = $expression.Node; }
      (                                     { $Items.Add($Node); }
        (',' (expression                    { $Items.Add($expression.Node); }
        )?)+                                { $Node = Dates.BareExceptions(Displays.Tuple(Here, $Items)); }
      )?
    ;

finallyBlock returns [ImmutableArray<Statement> Body]
    : 'finally' block                       { $Body = $block.Body; Dates.FinallyBlock($Body); }
    ;
