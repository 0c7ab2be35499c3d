parser grammar Definitions;

definition returns [Statement Node] locals [Series<Expression> Decorators]
    : ('@' named NEWLINE                    { $Decorators.Add(Dates.Decorator($named.Node, $named.start)); }
      )*
      ( function[$Decorators.Build()]       { $Node = $function.Node; }
      | classDefinition[$Decorators.Build()] { $Node = $classDefinition.Node; }
      )
    ;

function[ImmutableArray<Expression> Decorators] returns [Statement Node] locals [bool IsAsync, ParameterList List]
    : (ASYNC_DEF                            { $IsAsync = true; }
      )? 'def' name generics                { $List = new(Dates); }
      '(' (parameter[$List] (',' parameter[$List]?)*)? ')' ('->' result=expression)? block
      {
          $Node = new FunctionDefinition(
              Whole, $Decorators, $name.Node, $generics.Items.Build(), $List.Build(), $result.ctx?.Node, $block.Body,
              $IsAsync);
          Awaits.EndFunction(Here, $IsAsync);
      }
    ;

parameter[ParameterList List]
    : name (':' hint=expression)? ('=' initial=expression)?
                                            { $List.Add($name.Node, $hint.ctx?.Node, $initial.ctx?.Node); }
    | '/'                                   { $List.AddSlash(Here); }
    | '*' (name (':' value)?)?              { $List.AddStar(Here, $name.ctx?.Node, $value.ctx?.Node); }
    | '**' name (':' hint=expression)?      { $List.AddDoubleStar($name.Node, $hint.ctx?.Node); }
    ;

lambda returns [Expression Node] locals [ParameterList List]
    : 'lambda'                              { $List = new(Dates); }
      (lambdaParameter[$List] (',' lambdaParameter[$List]?)*)?
      ':' expression                        { $Node = new LambdaExpression(Here, $List.Build(), $expression.Node); }
    ;

lambdaParameter[ParameterList List]
    : name ('=' expression)?                { $List.Add($name.Node, null, $expression.ctx?.Node); }
    | '/'                                   { $List.AddSlash(Here); }
    | '*' name?                             { $List.AddStar(Here, $name.ctx?.Node, null); }
    | '**' name                             { $List.AddDoubleStar($name.Node, null); }
    ;

classDefinition[ImmutableArray<Expression> Decorators] returns [Statement Node]
    : 'class' name generics bases=arguments? block
      {
          $Node = new ClassDefinition(
              Whole, $Decorators, $name.Node, $generics.Items.Build(), $bases.ctx?.Node ?? [], $block.Body);
      }
    ;

typeAlias returns [Statement Node]
    : 'type'                                { Dates.Add(Construct.TypeStatement, Here); }
      name typeParameters? '=' expression
      {
          $Node = new TypeAliasStatement(
              Here, $name.Node, $typeParameters.ctx?.Items.Build() ?? [], $expression.Node);
      }
    ;

generics returns [Series<TypeParameter> Items]
    : (typeParameters                       { $Items = $typeParameters.Items; }
                                            { Dates.Add(Construct.TypeParameters, Here); }
      )?
    ;

typeParameters returns [Series<TypeParameter> Items]
    : '[' typeParameter                     { $Items.Add($typeParameter.Node); }
      (',' (typeParameter                   { $Items.Add($typeParameter.Node); }
      )?)* ']'
    ;

typeParameter returns [TypeParameter Node]
    : (name (':' bound=expression)? | ('*' | '**') name)
      ('='                                  { Dates.Add(Construct.TypeParameterDefault, Last.Span); }
       value
      )?                                    { $Node = new($name.Node, $bound.ctx?.Node, $value.ctx?.Node); }
    ;
