//! From the syntax tree to a program: names are looked up once, and what never changes is marked.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::program::{
    BaseArgument, BuiltinCall, Depth, Function, Invariant, Literal, Node, Operation, Program,
    UserCall,
};
use super::scope::{Binding, Scope};
use super::value::Value;
use crate::language::catalog;
use crate::language::catalog::{Builtin, CONSTANTS, Entry, Meaning, Signature, entries};
use crate::language::problem::{At, Problem, Result, Span, quote};
use crate::language::syntax::tree::{Chain, Definition, Expr, Form, Numeral, Text};
use crate::numeration::integer::size;
use crate::numeration::{Budget, Number, Radix};

/// Compiles `expressions` over the variables `locals`. With `as_base` an unbound `x` in them is X.
pub(crate) fn compile(
    expressions: &[Expr],
    locals: &[String],
    as_base: bool,
    scope: &Scope,
    budget: &Budget,
) -> Result<Program> {
    let mut compiler = Compiler {
        scope,
        budget,
        locals: locals.to_vec(),
        local_uses: 0,
        nodes: 0,
        as_base,
        numbers: HashMap::new(),
        called: Vec::new(),
        call: None,
    };
    let roots = expressions
        .iter()
        .map(|expression| compiler.node(expression))
        .collect::<Result<_>>()?;
    // A queue and not recursion, since functions may call each other to any depth.
    let mut functions = Vec::new();
    while let Some(Called {
        definition,
        span,
        as_base,
    }) = compiler.called.get(functions.len()).cloned()
    {
        compiler.locals.clone_from(&definition.parameters);
        compiler.call = Some(span);
        compiler.as_base = as_base;
        let body = compiler
            .node(&definition.body)
            .map_err(|problem| problem.inside(&definition.source, span))?;
        functions.push(Function { definition, body });
    }
    Ok(Program { roots, functions })
}

struct Compiler<'a> {
    scope: &'a Scope,
    budget: &'a Budget,
    locals: Vec<String>,
    /// Unchanged across a subexpression that is the same at every point.
    local_uses: usize,
    /// How many nodes stand above the one that is being compiled.
    nodes: usize,
    as_base: bool,
    /// The index in `called` of each function. Its `x` differs where it stands for a base.
    numbers: HashMap<(String, bool), usize>,
    called: Vec<Called>,
    /// The call in the line that leads to the function whose body is being compiled.
    call: Option<Span>,
}

#[derive(Clone)]
struct Called {
    definition: Arc<Definition>,
    /// The call in the line that leads to it.
    span: Span,
    /// Whether it stands for a base there.
    as_base: bool,
}

impl Compiler<'_> {
    fn node(&mut self, expression: &Expr) -> Result<Node> {
        let span = expression.span;
        let uses = self.local_uses;
        self.nodes += 1;
        let node = Node {
            operation: self.operation(expression).at(span)?,
            span,
        };
        self.nodes -= 1;
        if self.locals.is_empty()
            || self.local_uses != uses
            || matches!(
                node.operation,
                Operation::Constant(_) | Operation::Figures(_)
            )
        {
            return Ok(node);
        }
        Ok(Node {
            operation: Operation::Invariant(Box::new(Invariant {
                node,
                kept: OnceLock::new(),
            })),
            span,
        })
    }

    fn operation(&mut self, expression: &Expr) -> Result<Operation> {
        Ok(match &expression.form {
            Form::Word(word @ 10..) => Operation::Figures(Value::Word(*word)),
            Form::Word(word) => Operation::Constant(Value::Word(*word)),
            Form::Numeral(numeral) if numeral.is_bare => {
                Operation::Figures(self.numeral(numeral)?.into())
            }
            Form::Numeral(numeral) => Operation::Constant(self.numeral(numeral)?.into()),
            Form::DigitString { digits, base } => self.digit_string(digits, Some(base), false)?,
            Form::CurrentBase => Operation::Constant(Value::Base(self.scope.base.clone())),
            Form::ImaginaryUnit => Operation::Constant(Number::gaussian(0, 1).into()),
            Form::Name(name) => self.name(name)?,
            Form::Call { name, arguments } => self.call(name, arguments, expression.span)?,
            Form::Unary(operator, operand) => {
                Operation::Unary(*operator, Box::new(self.node(operand)?))
            }
            Form::Power { base, exponent } => Operation::Power {
                base: Box::new(self.node(base)?),
                exponent: Box::new(self.node(exponent)?),
            },
            Form::Chain(chain) => {
                let first = self.node(&chain.first)?;
                let rest = chain
                    .rest
                    .iter()
                    .map(|(operator, operand)| Ok((*operator, self.node(operand)?)));
                Operation::Chain(Box::new(Chain {
                    first,
                    rest: rest.collect::<Result<_>>()?,
                }))
            }
        })
    }

    fn numeral(&self, numeral: &Numeral) -> Result<Number> {
        let budget = self.budget;
        let integer = |digits: &str| {
            let digit = |place: usize| {
                char::from(digits.as_bytes()[digits.len() - 1 - place])
                    .to_digit(numeral.radix)
                    .unwrap_or(0)
            };
            Radix::new(numeral.radix, false).value(digits.len(), digit, budget)
        };
        let ten_to = |exponent: BigInt| Number::from(10).pow(&exponent, budget);
        let whole = integer(&numeral.digits)?;
        size::admit_logarithm(size::log10(&whole) + numeral.exponent as f64, budget)?;
        let mut mantissa = Number::from(whole);
        if !numeral.period.is_empty() {
            let nines = ten_to(numeral.period.len().into())?.plus(&BigInt::from(-1));
            mantissa = mantissa.add(
                &Number::from(integer(&numeral.period)?).div(&nines, budget)?,
                budget,
            )?;
        }
        if numeral.exponent == 0 || mantissa.is_zero() {
            return Ok(mantissa);
        }
        Ok(mantissa.mul(&ten_to(numeral.exponent.into())?, budget)?)
    }

    fn digit_string(
        &mut self,
        digits: &Text,
        base: Option<&Expr>,
        as_digits: bool,
    ) -> Result<Operation> {
        Ok(Operation::DigitString(Box::new(Literal {
            digits: digits.clone(),
            base: self.base(base)?,
            as_digits,
        })))
    }

    fn name(&mut self, name: &str) -> Result<Operation> {
        if let Some(index) = self.locals.iter().position(|local| local == name) {
            self.local_uses += 1;
            return Ok(Operation::Local(index));
        }
        let x = || Number::polynomial([0, 1]).into();
        let value = match (self.scope.get(name), name) {
            (Some(Binding::Value(value)), _) => value.clone(),
            (Some(Binding::Function(definition)), _) => {
                return Err(Problem::new(format!("{} is a function", quote(name)))
                    .hint(format!("call it: {}", quote(&definition.source))));
            }
            (None, "i" | "I") => Number::gaussian(0, 1).into(),
            (None, "X") => x(),
            (None, "cursor") => (*self.scope.cursor).clone().into(),
            (None, "x") if self.as_base => x(),
            (None, "p") => Value::Base(self.scope.base.clone()),
            _ if name.eq_ignore_ascii_case("ans") => self
                .scope
                .ans
                .clone()
                .ok_or_else(|| Problem::new("ans has no value yet"))?,
            _ if name.eq_ignore_ascii_case("true") => Value::Truth(true),
            _ if name.eq_ignore_ascii_case("false") => Value::Truth(false),
            _ => return Err(self.unknown(name, false)),
        };
        Ok(Operation::Constant(value))
    }

    fn unknown(&self, name: &str, is_called: bool) -> Problem {
        if let Some(entry) = catalog::find(name) {
            let kind = if entry.is_command() {
                "a command, which must come first"
            } else {
                "a function"
            };
            let once = if entry.name() == "base" {
                "; for one value write EXPR in BASE"
            } else {
                ""
            };
            return Problem::new(format!("{name} is {kind}"))
                .hint(format!("the form is: {}{once}", entry.usage));
        }
        let own = || {
            self.locals
                .iter()
                .map(String::as_str)
                .chain(self.scope.bindings().map(|(name, _)| name))
        };
        let is_known = |letter: char| {
            own()
                .chain(CONSTANTS)
                .any(|known| known.chars().eq([letter]))
        };
        let hint = if name == "x" {
            "the variable of a polynomial is X; x stands for it only in a base".to_owned()
        } else if name == "q" && self.locals.is_empty() {
            "to leave, type quit".to_owned()
        } else if let Some(advice) = catalog::translation(name) {
            advice.to_owned()
        } else if let Some(known) = catalog::closest(
            name,
            own()
                .chain(entries().map(|entry| entry.name()))
                .chain(CONSTANTS),
        ) {
            format!("did you mean {}?", quote(known))
        } else if name.len() <= 4 && name.chars().all(is_known) {
            format!(
                "for a product write {}",
                name.chars().map(String::from).collect::<Vec<_>>().join("*")
            )
        } else if !self.locals.is_empty() && !is_called {
            format!("the variables here are: {}", quote(&self.locals.join(", ")))
        } else {
            "help lists the commands and functions, and vars your own names".to_owned()
        };
        Problem::unknown(name).hint(hint)
    }

    fn call(&mut self, name: &Text, arguments: &[Expr], span: Span) -> Result<Operation> {
        let wrong_count = |form: &str| {
            let given = if arguments.len() == 1 {
                "1 argument".to_owned()
            } else {
                format!("{} arguments", arguments.len())
            };
            Problem::new(format!("{} cannot take {given}", quote(&name.text)))
                .hint(format!("the form is: {}", quote(form)))
        };
        match (self.scope.get(&name.text), catalog::find(&name.text)) {
            (Some(Binding::Function(definition)), _) => {
                if definition.parameters.len() != arguments.len() {
                    return Err(wrong_count(&definition.source));
                }
                let number = *self
                    .numbers
                    .entry((name.text.clone(), self.as_base))
                    .or_insert_with(|| {
                        self.called.push(Called {
                            definition: definition.clone(),
                            span: self.call.unwrap_or(span),
                            as_base: self.as_base,
                        });
                        self.called.len() - 1
                    });
                let arguments = arguments
                    .iter()
                    .map(|argument| self.node(argument))
                    .collect::<Result<_>>()?;
                Ok(Operation::Call(Box::new(UserCall {
                    function: number,
                    depth: Depth {
                        calls: 1,
                        nodes: self.nodes,
                    },
                    arguments,
                })))
            }
            (Some(Binding::Value(_)), _) => {
                let name = quote(&name.text);
                Err(Problem::new(format!("{name} is a value, not a function"))
                    .hint(format!("for a product write {name}*(...)")))
            }
            (
                None,
                Some(&Entry {
                    meaning: Meaning::Function(builtin, signature),
                    usage,
                    ..
                }),
            ) => {
                let (values, base) = match (signature, arguments) {
                    (Signature::Value | Signature::ValueAndBase, [_])
                    | (Signature::OneOrMore, [_, ..]) => (arguments, None),
                    (Signature::ValueAndBase, [_, base]) => (&arguments[..1], Some(base)),
                    (Signature::Base, [] | [_]) => (&[][..], arguments.first()),
                    _ => return Err(wrong_count(usage)),
                };
                if matches!(builtin, Builtin::Value | Builtin::Reverse)
                    && let Some(text) = values[0].figures()
                {
                    let literal = self.digit_string(
                        &Text {
                            text,
                            span: values[0].span,
                        },
                        base,
                        builtin == Builtin::Reverse,
                    )?;
                    if builtin == Builtin::Value {
                        return Ok(literal);
                    }
                    let arguments = vec![Node {
                        operation: literal,
                        span: values[0].span,
                    }];
                    return Ok(Operation::Builtin(Box::new(BuiltinCall {
                        builtin,
                        arguments,
                        base: self.base(None)?,
                    })));
                }
                let arguments = values
                    .iter()
                    .map(|value| self.argument(builtin, value))
                    .collect::<Result<_>>()?;
                Ok(Operation::Builtin(Box::new(BuiltinCall {
                    builtin,
                    arguments,
                    base: self.base(base)?,
                })))
            }
            _ => Err(self.unknown(&name.text, true).at(name.span)),
        }
    }

    /// A function that takes digits reads a literal as it is written, leading zeros and all.
    fn argument(&mut self, builtin: Builtin, argument: &Expr) -> Result<Node> {
        match (builtin, &argument.form) {
            (Builtin::Value | Builtin::Reverse, Form::DigitString { digits, base }) => Ok(Node {
                operation: self.digit_string(digits, Some(base), true)?,
                span: argument.span,
            }),
            _ => self.node(argument),
        }
    }

    fn base(&mut self, base: Option<&Expr>) -> Result<BaseArgument> {
        let Some(base) = base else {
            return Ok(BaseArgument::Implied(self.scope.base.clone()));
        };
        let uses = self.local_uses;
        let outer = std::mem::replace(&mut self.as_base, true);
        let node = self.node(base)?;
        self.as_base = outer;
        Ok(if self.local_uses == uses {
            BaseArgument::Invariant(node, OnceLock::new())
        } else {
            BaseArgument::Varying(node)
        })
    }
}
