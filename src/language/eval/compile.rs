//! From the syntax tree to a program: names are looked up once, and what never changes is marked.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::meaning::{constant, unknown};
use super::program::{
    BaseArgument, BoundVariable, BuiltinCall, Depth, Fold, Function, Invariant, Literal, Node,
    Operation, Program, UserCall,
};
use super::scope::{Binding, Scope};
use super::values::numeral::numeral_value;
use super::values::value::Value;
use crate::language::catalog;
use crate::language::catalog::{Builtin, Entry, Meaning};
use crate::language::problem::{At, Problem, Result, Span, quote};
use crate::language::syntax::parse;
use crate::language::syntax::tree::{
    self, Chain, Command, Definition, Expr, Form, Set, Text, Variable,
};
use crate::numeration::{Base, Budget, Number};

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
        outermost_use: usize::MAX,
        ring: None,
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
    Ok(Program {
        roots,
        filter: None,
        functions,
        ring: compiler.ring,
        decider: scope.decider,
        notes: scope.notes.clone(),
    })
}

struct Compiler<'a> {
    scope: &'a Scope,
    budget: &'a Budget,
    locals: Vec<String>,
    /// The least index of a local that the subexpression in hand has used.
    outermost_use: usize,
    /// The current base, once a quantifier has run over its ring.
    ring: Option<Base>,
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
        self.nodes += 1;
        let (operation, varies) = self.watching(|compiler| compiler.operation(expression));
        let node = Node {
            operation: operation.at(span)?,
            span,
        };
        self.nodes -= 1;
        if self.locals.is_empty()
            || varies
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

    /// What `compile` gives, and whether that uses a variable from around it.
    fn watching<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let outer = std::mem::replace(&mut self.outermost_use, usize::MAX);
        let compiled = compile(self);
        let varies = self.outermost_use < self.locals.len();
        self.outermost_use = self.outermost_use.min(outer);
        (compiled, varies)
    }

    fn fold(&mut self, fold: &tree::Fold) -> Result<Operation> {
        let first_local = self.locals.len();
        let mut variables = Vec::new();
        for Variable { name, set, span } in &fold.domain.variables {
            if let Set::Ring = set {
                self.ring = Some(self.scope.base.system("ring").at(*span)?.clone());
            }
            variables.push(BoundVariable {
                name: name.clone(),
                set: set.try_map(|part| self.node(part))?,
                span: *span,
            });
            self.locals.push(name.clone());
        }
        let filter = fold.domain.filter.as_ref().map(|filter| self.node(filter));
        let fold = Fold {
            kind: fold.kind,
            first_local,
            variables,
            filter: filter.transpose()?,
            body: self.node(&fold.body)?,
            base: self.scope.base.clone(),
            kept: OnceLock::new(),
        };
        self.locals.truncate(first_local);
        Ok(Operation::Fold(Box::new(fold)))
    }

    fn operation(&mut self, expression: &Expr) -> Result<Operation> {
        Ok(match &expression.form {
            Form::Word(word @ 10..) => Operation::Figures(Value::Word(*word)),
            Form::Word(word) => Operation::Constant(Value::Word(*word)),
            Form::Numeral(numeral) if numeral.is_bare => {
                Operation::Figures(numeral_value(numeral, self.budget)?.into())
            }
            Form::Numeral(numeral) => {
                Operation::Constant(numeral_value(numeral, self.budget)?.into())
            }
            Form::DigitString { digits, base } => self.digit_string(digits, Some(base), false)?,
            Form::CurrentBase => Operation::Constant(Value::Base(self.scope.base.clone())),
            Form::ImaginaryUnit => Operation::Constant(Number::gaussian(0, 1).into()),
            Form::Name(name) => self.name(name)?,
            Form::List(rows)
                if self.as_base && rows.iter().any(|row| matches!(row.form, Form::List(_))) =>
            {
                return Err(
                    Problem::new(catalog::other_system("matrix").unwrap_or_default())
                        .hint("its characteristic polynomial may serve, as in 5 in X^2+2X+2"),
                );
            }
            Form::Text(_) | Form::List(_) => {
                let problem = Problem::new("a list or a text is no value of its own");
                return Err(problem.hint(
                    "value takes one as digits: value([1, 0, 1], -2), value(\"1T\", balanced(3))",
                ));
            }
            Form::DigitSet(choice) => {
                let outer = std::mem::replace(&mut self.as_base, true);
                let choice = choice.try_map(|expression| self.node(expression))?;
                self.as_base = outer;
                Operation::DigitSet(Box::new(choice))
            }
            Form::Call { name, arguments } => self.call(name, arguments, expression.span)?,
            Form::Unary(operator, operand) => {
                Operation::Unary(*operator, Box::new(self.operand(operand)?))
            }
            Form::Power { base, exponent } => Operation::Power {
                base: Box::new(self.operand(base)?),
                exponent: Box::new(self.operand(exponent)?),
            },
            Form::Fold(fold) => self.fold(fold)?,
            Form::Phrase { meaning, .. } => self.operation(meaning)?,
            Form::Written(value) => {
                self.builtin(Builtin::Expansion, std::slice::from_ref(value), None)?
            }
            Form::Chain(chain) => {
                let first = self.operand(&chain.first)?;
                let rest = chain
                    .rest
                    .iter()
                    .map(|(operator, operand)| Ok((*operator, self.operand(operand)?)));
                Operation::Chain(Box::new(Chain {
                    first,
                    rest: rest.collect::<Result<_>>()?,
                }))
            }
        })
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

    /// `255 hex` would otherwise be a product with the polynomial X − 16.
    fn operand(&mut self, operand: &Expr) -> Result<Node> {
        if let Form::Name(name) = &operand.form
            && self.scope.get(name).is_none()
            && !self.locals.iter().any(|local| **local == **name)
            && (catalog::named_base(name).is_some() || name.eq_ignore_ascii_case("golden"))
        {
            let problem = Problem::new(format!("{name} is a base, not a number"));
            return Err(problem
                .hint(format!("write EXPR in {name}"))
                .at(operand.span));
        }
        self.node(operand)
    }

    fn name(&mut self, name: &str) -> Result<Operation> {
        if let Some(index) = self.locals.iter().rposition(|local| local == name) {
            self.outermost_use = self.outermost_use.min(index);
            return Ok(Operation::Local(index));
        }
        let value = constant(name, self.as_base, self.scope)?;
        Ok(Operation::Constant(value.ok_or_else(|| {
            unknown(name, false, &self.locals, self.scope)
        })?))
    }

    fn nodes(&mut self, expressions: &[Expr]) -> Result<Vec<Node>> {
        expressions
            .iter()
            .map(|expression| self.node(expression))
            .collect()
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
            (Some(Binding::Function(definition)), _)
                if definition.parameters.len() != arguments.len() =>
            {
                Err(wrong_count(&definition.source))
            }
            (Some(Binding::Function(definition)), _) => {
                let function = *self
                    .numbers
                    .entry((name.text.clone(), self.as_base))
                    .or_insert_with(|| {
                        let definition = read_again(definition, self.scope);
                        self.called.push(Called {
                            definition,
                            span: self.call.unwrap_or(span),
                            as_base: self.as_base,
                        });
                        self.called.len() - 1
                    });
                let depth = Depth {
                    calls: 1,
                    nodes: self.nodes,
                };
                Ok(Operation::Call(Box::new(UserCall {
                    function,
                    depth,
                    arguments: self.nodes(arguments)?,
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
                let values = signature
                    .values(arguments.len())
                    .ok_or_else(|| wrong_count(usage))?;
                self.builtin(builtin, &arguments[..values], arguments.get(values))
            }
            _ => Err(unknown(&name.text, true, &self.locals, self.scope).at(name.span)),
        }
    }

    fn builtin(
        &mut self,
        builtin: Builtin,
        values: &[Expr],
        base: Option<&Expr>,
    ) -> Result<Operation> {
        let arguments = match (builtin, values) {
            (Builtin::If, [condition, then, otherwise]) => {
                return Ok(Operation::If(Box::new([
                    self.node(condition)?,
                    self.node(then)?,
                    self.node(otherwise)?,
                ])));
            }
            (
                Builtin::Value,
                [
                    Expr {
                        form: Form::List(digits),
                        ..
                    },
                ],
            ) => {
                return Ok(Operation::DigitList {
                    digits: self.nodes(digits)?,
                    base: Box::new(self.base(base)?),
                });
            }
            (Builtin::Value, [digits]) if let Some(digits) = digits.as_typed() => {
                return self.digit_string(&digits, base, false);
            }
            // A function that takes digits reads a literal as it is written, leading zeros and all.
            (Builtin::Reverse, [digits]) if let Some(typed) = digits.as_typed() => {
                vec![Node {
                    operation: self.digit_string(&typed, None, true)?,
                    span: digits.span,
                }]
            }
            (Builtin::Reverse, [list]) if let Form::List(digits) = &list.form => {
                vec![Node {
                    operation: self.builtin(Builtin::Listed, digits, None)?,
                    span: list.span,
                }]
            }
            (
                Builtin::Value | Builtin::Reverse,
                [
                    Expr {
                        form: Form::DigitString { digits, base },
                        span,
                    },
                ],
            ) => {
                vec![Node {
                    operation: self.digit_string(digits, Some(base), true)?,
                    span: *span,
                }]
            }
            (Builtin::Naf | Builtin::Greedy, _) => {
                let outer = std::mem::replace(&mut self.as_base, true);
                let arguments = self.nodes(values);
                self.as_base = outer;
                arguments?
            }
            _ => self.nodes(values)?,
        };
        Ok(Operation::Builtin(Box::new(BuiltinCall {
            builtin,
            arguments,
            base: self.base(base)?,
            as_base: self.as_base,
        })))
    }

    fn base(&mut self, base: Option<&Expr>) -> Result<BaseArgument> {
        let Some(base) = base else {
            return Ok(BaseArgument::Implied(self.scope.base.clone()));
        };
        let outer = std::mem::replace(&mut self.as_base, true);
        let (node, varies) = self.watching(|compiler| compiler.node(base));
        self.as_base = outer;
        Ok(if varies {
            BaseArgument::Varying(node?)
        } else {
            BaseArgument::Invariant(node?, OnceLock::new())
        })
    }
}

/// A function looks its names up when it is called. If a word that it read as an operator has since
/// become the user's, that is what the word means, wherever the definition can be read so.
fn read_again(definition: &Arc<Definition>, scope: &Scope) -> Arc<Definition> {
    let source = &definition.source;
    if definition
        .operator_words
        .iter()
        .any(|word| scope.get(word).is_some())
        && let Ok(Command::Define { definition, .. }) = parse(source, 0..source.len(), scope)
    {
        return Arc::new(definition);
    }
    definition.clone()
}
