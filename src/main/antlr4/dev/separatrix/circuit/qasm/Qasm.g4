// OpenQASM 2. The reader calls `statement` again and again, and `bodyStatement` after a gate's opening brace, so that
// only one statement's tree is in memory. One token of lookahead decides every choice, and chains of operators are
// loops rather than recursion. Function names and pi are identifiers, which the reader resolves.
grammar Qasm;

statement
    : version
    | include
    | register
    | gateHeader
    | opaque
    | measure
    | reset
    | condition
    | barrier
    | call
    | ';'
    ;

bodyStatement : call | barrier | ';' | close='}' ;

version    : OPENQASM number=(Integer | Real) ';' ;
include    : INCLUDE Text ';' ;
register   : kind=(QREG | CREG) Identifier '[' Integer ']' ';' ;
gateHeader : GATE signature '{' ;
opaque     : OPAQUE signature ';' ;
signature  : name=Identifier ('(' parameters=names? ')')? qubits=names ;
names      : Identifier (',' Identifier)* ;

measure    : MEASURE operand '->' operand ';' ;
reset      : RESET operand ';' ;
condition  : IF '(' Identifier '==' Integer ')' (call | measure | reset) ;
barrier    : BARRIER (operand (',' operand)*)? ';' ;
call       : Identifier ('(' (sum (',' sum)*)? ')')? operand (',' operand)* ';' ;
operand    : Identifier ('[' Integer ']')? ;

sum     : product (operators+=('+' | '-') product)* ;
product : factor (operators+=('*' | '/') factor)* ;
factor  : sign=('+' | '-') factor | atom (power=('^' | '**') factor)? ;
atom    : number=(Integer | Real) | Identifier ('(' sum ')')? | '(' sum ')' ;

OPENQASM : 'OPENQASM' | 'OpenQASM' | 'openqasm' ;
INCLUDE  : 'include' ;
QREG     : 'qreg' ;
CREG     : 'creg' ;
GATE     : 'gate' ;
OPAQUE   : 'opaque' ;
MEASURE  : 'measure' ;
RESET    : 'reset' ;
IF       : 'if' ;
BARRIER  : 'barrier' ;

SEMICOLON : ';' ;
LPAREN    : '(' ;
RPAREN    : ')' ;
PLUS      : '+' ;
MINUS     : '-' ;
TIMES     : '*' ;
DIVIDE    : '/' ;

Integer    : Digits ;
Real       : (Digits '.' Digits? | '.' Digits) Exponent? | Digits Exponent ;
Identifier : [\p{L}_] [\p{L}\p{M}0-9_]* ;
Text       : '"' ~["\n]* '"' | '\'' ~['\n]* '\'' ;

Space           : [ \t\r\n]+ -> skip ;
LineComment     : '//' ~[\r\n]* -> skip ;
BlockComment    : CommentStart '*'+ '/' -> skip ;
UnclosedComment : CommentStart '*'* EOF ;
Stray           : . ;

fragment CommentStart : '/*' (~'*' | '*'+ ~[*/])* ;
fragment Digits       : [0-9]+ ;
fragment Exponent     : [eE] [+-]? Digits ;
