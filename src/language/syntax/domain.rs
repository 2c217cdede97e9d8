//! Domains: variables with their sets, and a condition on them.

use nom::Parser as _;

use super::build::{computed, joined, phrase, unary, word};
use super::miss::{Parsed, fail};
use super::parser::{Context, Parser};
use super::restate::restate;
use super::token::{self, Symbol};
use super::tree::{Arithmetic, Binary, Comparison, Domain, Expr, Form, Set, Unary, Variable};
use super::walk::walk;
use crate::language::catalog;
use crate::language::problem::{Problem, Span, quote};

/// Enough for any use, and few enough to search by name.
const MAX_VARIABLES: usize = 256;

pub(super) fn integer_variable(name: &str, span: Span) -> Variable {
    Variable {
        name: name.to_owned(),
        set: Set::between(None, None),
        span,
    }
}

/// The greatest integer that is at most `limit`, or with `is_strict` less than it.
fn last_integer(limit: &Expr, is_strict: bool) -> Expr {
    let one = || word(1, limit.span);
    if is_strict {
        computed(first_integer(limit, false), Arithmetic::Subtract, one())
    } else {
        computed(limit.clone(), Arithmetic::FloorDivide, one())
    }
}

/// The least integer that is at least `limit`, or with `is_strict` more than it.
fn first_integer(limit: &Expr, is_strict: bool) -> Expr {
    if is_strict {
        let one = word(1, limit.span);
        computed(last_integer(limit, false), Arithmetic::Add, one)
    } else {
        let opposite = unary(Unary::Negate, limit.clone());
        unary(Unary::Negate, last_integer(&opposite, false))
    }
}

impl<'a> Parser<'a> {
    /// Makes `name` a variable for the rest of the command, or of the quantifier.
    pub(super) fn bind(&self, name: &str, input: &'a str) -> Parsed<'a, ()> {
        let is_own = self.is_innermost(name);
        let mut locals = self.locals.borrow_mut();
        let message = if is_own {
            format!("the variable {} is named twice", quote(name))
        } else if catalog::is_reserved(name) {
            format!("{name} is built in, and cannot be a variable")
        } else if locals.len() == MAX_VARIABLES {
            format!("too many variables: the limit is {MAX_VARIABLES}")
        } else {
            locals.push(name.to_owned());
            return Ok((input, ()));
        };
        fail(Problem::new(message).at(self.next_token(input)))
    }

    /// Whether `name` is a variable of the domain that is being read.
    fn is_innermost(&self, name: &str) -> bool {
        let locals = self.locals.borrow();
        locals[self.innermost.get()..].iter().any(|own| own == name)
    }

    /// Adds a condition to the filter of `domain`.
    pub(super) fn restrict(&self, domain: &mut Domain, condition: Expr) {
        let Some(filter) = domain.filter.take() else {
            domain.filter = Some(condition);
            return;
        };
        let words = [&filter, &condition].map(|part| {
            let words = restate(part, self.line);
            let is_tight = match &part.form {
                Form::Phrase { .. } | Form::Call { .. } | Form::Name(_) => true,
                Form::Chain(chain) => {
                    chain.rest[0].0 != Binary::Or && !chain.operands().any(Expr::is_condition)
                }
                _ => false,
            };
            if is_tight {
                words
            } else {
                format!("({words})")
            }
        });
        // One flat chain, however many conditions are added.
        let mut conditions = match filter.form {
            Form::Phrase { meaning, .. } if meaning.operator() == Some(Binary::And) => {
                let chain = meaning.as_chain().expect("it has an operator");
                chain.operands().cloned().collect()
            }
            _ => vec![filter],
        };
        conditions.push(condition);
        domain.filter = joined(Binary::And, conditions).map(|all| phrase(all, words.join(" and ")));
    }

    /// A set alone, or else declarations.
    pub(super) fn domain(&self, input: &'a str) -> Parsed<'a, Domain> {
        let second = token::name(input)
            .ok()
            .filter(|(rest, _)| token::name(rest).is_ok());
        let is_two_words = second.is_some_and(|(rest, first)| {
            self.role(first).is_none() && !self.with_clauses(|| self.ends_set(rest))
        });
        if is_two_words || self.names_before_set(input).is_some() {
            return self.declarations(input);
        }
        self.either(
            input,
            |input| self.lone_set(input),
            |input| self.declarations(input),
        )
    }

    /// A set whose variable is n, with any `where`.
    pub(super) fn lone_set(&self, input: &'a str) -> Parsed<'a, Domain> {
        self.with_clauses(|| {
            let (rest, set) = self.set(input)?;
            self.bind("n", rest)?;
            let mut domain = Domain::default();
            domain.variables.push(Variable {
                set,
                ..integer_variable("n", self.span(input, rest))
            });
            Ok((self.filter(&mut domain, rest)?.0, domain))
        })
    }

    pub(super) fn with_clauses<T>(&self, parse: impl FnOnce() -> T) -> T {
        let context = Context {
            has_clauses: true,
            ..self.context.get()
        };
        self.within(context, parse)
    }

    /// What follows `where` or `when`.
    pub(super) fn after_where(&self, input: &'a str) -> Option<&'a str> {
        self.operator_word("where", input)
            .or_else(|| self.operator_word("when", input))
    }

    /// Adds the condition after `where` to `domain`, if there is one.
    fn filter(&self, domain: &mut Domain, input: &'a str) -> Parsed<'a, ()> {
        let Some(after) = self.after_where(input) else {
            return Ok((input, ()));
        };
        let (rest, condition) = self.expression(after)?;
        self.restrict(domain, condition);
        Ok((rest, ()))
    }

    /// `x in 1..9, y in Z`, `x, y`, `integers n >= 1` and their like, with any `where`.
    pub(super) fn declarations(&self, input: &'a str) -> Parsed<'a, Domain> {
        self.declarations_until(input, |rest| self.next_quantifier(rest).is_some())
    }

    /// Those of `for all x, y >= 1, len(x+y) > 1`. They end at a comma after which no variable
    /// stands alone or before its limit.
    pub(super) fn declarations_before_claim(&self, input: &'a str) -> Parsed<'a, Domain> {
        self.declarations_until(input, |rest| {
            token::after(Symbol::Comma, rest).is_some_and(|after| self.names(after).0.is_empty())
        })
    }

    fn declarations_until(
        &self,
        mut input: &'a str,
        is_end: impl Fn(&'a str) -> bool,
    ) -> Parsed<'a, Domain> {
        let mut domain = Domain::default();
        let kind = ["integers", "integer"]
            .iter()
            .find_map(|word| self.free_word(word, input));
        if let Some(after) = kind.filter(|after| token::peek(after).is_none()) {
            input = after;
        }
        self.with_clauses(|| {
            loop {
                let (rest, ()) = self.declaration(&mut domain, input)?;
                let and = || token::after(Symbol::Binary(Binary::And), rest);
                match token::after(Symbol::Comma, rest).or_else(and) {
                    Some(after) if !is_end(rest) => input = after,
                    _ => return self.filter(&mut domain, rest),
                }
            }
        })
        .map(|(rest, ())| (rest, domain))
    }

    /// The names that start `input`, each with the input from it on, and what follows them.
    fn names(&self, mut input: &'a str) -> (Vec<(&'a str, &'a str)>, &'a str) {
        let mut names = Vec::new();
        let mut end = input;
        while let Ok((rest, name)) = token::name(input) {
            let is_related = matches!(
                token::peek(rest),
                Some(
                    Symbol::In
                        | Symbol::Equals
                        | Symbol::Binary(Binary::Comparison(_) | Binary::And)
                )
            );
            let is_name =
                is_related || self.ends_set(rest) && self.quantifier_word(input).is_none();
            if !is_name || names.len() > MAX_VARIABLES {
                break;
            }
            names.push((name, input));
            end = rest;
            match token::after(Symbol::Comma, rest) {
                Some(after) => input = after,
                None => break,
            }
        }
        (names, end)
    }

    /// What follows the `in` of `x, y in SET`.
    pub(super) fn names_before_set(&self, input: &'a str) -> Option<&'a str> {
        let (names, rest) = self.names(input);
        let after = token::after(Symbol::In, rest).or_else(|| token::after(Symbol::Equals, rest));
        after.filter(|_| !names.is_empty())
    }

    fn declaration(&self, domain: &mut Domain, input: &'a str) -> Parsed<'a, ()> {
        let (names, after_names) = self.names(input);
        let Some(&(_, from_last)) = names.last() else {
            return self.limits(domain, &[], input);
        };
        if let Some(Symbol::Binary(Binary::Comparison(_))) = token::peek(after_names) {
            return self.limits(domain, &names[..names.len() - 1], from_last);
        }
        let (rest, set) = match self.names_before_set(input) {
            None => (after_names, Set::between(None, None)),
            Some(after) => match self.set(after) {
                Err(_) if self.is_only_a_base(after_names) => {
                    (after_names, Set::between(None, None))
                }
                parsed => parsed?,
            },
        };
        if names.len() > 1 {
            self.admit_copies(set.parts(), rest)?;
        }
        for (name, from) in names {
            self.bind(name, from)?;
            domain.variables.push(Variable {
                set: set.clone(),
                ..integer_variable(name, self.span(from, rest))
            });
        }
        Ok((rest, ()))
    }

    /// Whether the `in` at `input` is that of `… for all x in -2`.
    fn is_only_a_base(&self, input: &'a str) -> bool {
        self.is_after_for(input)
            && self.may_reread(input.len())
            && matches!(self.in_base(input), Ok((rest, Some(_))) if token::skip(rest).is_empty())
    }

    /// Copies of quantifiers within copies would multiply without bound.
    fn admit_copies(&self, parts: Vec<&Expr>, input: &'a str) -> Parsed<'a, ()> {
        let mut inner = None;
        for part in parts {
            walk(part, false, self.scope, &mut |expression, _| {
                if let Form::Fold(_) = expression.form {
                    inner = Some(expression.span);
                }
            });
        }
        match inner {
            None => Ok((input, ())),
            Some(span) => fail(
                Problem::new("a sum or a quantifier cannot stand in a limit of several variables")
                    .hint("give each variable a set of its own")
                    .at(span),
            ),
        }
    }

    /// A condition that declares its variables, as `1 <= n < 9` does. In `x, y >= 1` the `others`
    /// before the comma get the same limit.
    fn limits(
        &self,
        domain: &mut Domain,
        others: &[(&'a str, &'a str)],
        input: &'a str,
    ) -> Parsed<'a, ()> {
        let (rest, condition) = self.negation(input)?;
        if !condition.is_condition() && !matches!(condition.form, Form::Call { .. }) {
            return fail(self.unexpected(input, "a variable, as in y in 1..9"));
        }
        let comparisons = condition.as_chain().filter(|chain| {
            matches!(chain.rest[0].0, Binary::Comparison(_)) && chain.rest.len() <= 2
        });
        if let Some(chain) = comparisons
            && let [(operator, limit)] = &chain.rest[..]
        {
            self.refuse_open_chain(&condition, rest)?;
            self.admit_copies(others.first().map(|_| limit).into_iter().collect(), rest)?;
            for &(name, from) in others {
                let span = self.next_token(from);
                let variable = Expr {
                    form: Form::Name(name.into()),
                    span,
                };
                let between = &self.line[chain.first.span.range().end..limit.span.range().start];
                let words = format!("{name}{between}{}", restate(limit, self.line));
                let same = super::build::chain(variable, vec![(*operator, limit.clone())]);
                self.limit(domain, same, Some(words), from)?;
            }
        } else {
            for &(name, from) in others {
                self.bind(name, from)?;
                let variable = integer_variable(name, self.next_token(from));
                domain.variables.push(variable);
            }
        }
        self.limit(domain, condition, None, input)?;
        Ok((rest, ()))
    }

    /// Declares the variable that `condition` is about. If its limits are fixed they become the
    /// ends of its set; else the condition joins the filter.
    fn limit(
        &self,
        domain: &mut Domain,
        condition: Expr,
        words: Option<String>,
        input: &'a str,
    ) -> Parsed<'a, ()> {
        if let Some((index, name)) = self.variable_of(&condition) {
            let ends = self.ends(&condition, index);
            if !self.is_innermost(name) {
                self.bind(name, input)?;
                domain
                    .variables
                    .push(integer_variable(name, condition.span));
            }
            let variable = domain.variables.iter_mut().find(|own| own.name == name);
            if let (Some(variable), Some([first, last])) = (variable, ends)
                && let Some([old_first, old_last]) = variable.set.ends()
                && (first.is_none() || old_first.is_none())
                && (last.is_none() || old_last.is_none())
            {
                variable.set =
                    Set::between(first.or(old_first.cloned()), last.or(old_last.cloned()));
                return Ok((input, ()));
            }
        }
        match words {
            Some(words) => self.restrict(domain, phrase(condition, words)),
            None => self.restrict(domain, condition),
        }
        Ok((input, ()))
    }

    /// The operand of a comparison that it declares: a name with no value if there is one, and the
    /// middle of three before the others.
    fn variable_of<'b>(&self, condition: &'b Expr) -> Option<(usize, &'b str)> {
        let Some(Binary::Comparison(_)) = condition.operator() else {
            return None;
        };
        let operands = condition.as_chain()?.operands().enumerate();
        let mut names: Vec<_> = operands
            .filter_map(|(index, operand)| Some((index, operand.as_name()?)))
            .collect();
        let is_between = condition.as_chain()?.rest.len() == 2;
        names.sort_by_key(|&(index, name)| {
            let rank = if self.role(name).is_none() {
                0
            } else if self.is_innermost(name) {
                1
            } else {
                2
            };
            (!(is_between && index == 1), rank)
        });
        names.first().copied()
    }

    /// The ends that `condition` gives its operand at `index`, if that is all it says.
    fn ends(&self, condition: &Expr, index: usize) -> Option<[Option<Expr>; 2]> {
        let chain = condition.as_chain()?;
        let operands: Vec<_> = chain.operands().collect();
        let own = operands[index].as_name()?;
        let mut ends = [None, None];
        for (link, (operator, _)) in chain.rest.iter().enumerate() {
            let (is_less, is_strict) = match operator {
                Binary::Comparison(Comparison::Less) => (true, true),
                Binary::Comparison(Comparison::AtMost) => (true, false),
                Binary::Comparison(Comparison::Greater) => (false, true),
                Binary::Comparison(Comparison::AtLeast) => (false, false),
                _ => return None,
            };
            let (limit, is_last) = if link == index {
                (operands[link + 1], is_less)
            } else if link + 1 == index {
                (operands[link], !is_less)
            } else {
                return None;
            };
            let mut is_fixed = true;
            walk(limit, false, self.scope, &mut |part, _| {
                is_fixed &= part.as_name().is_none_or(|name| {
                    name != own && self.role(name).is_some() && !self.is_innermost(name)
                });
            });
            let end = &mut ends[usize::from(is_last)];
            if !is_fixed || end.is_some() {
                return None;
            }
            *end = Some(if is_last {
                last_integer(limit, is_strict)
            } else {
                first_integer(limit, is_strict)
            });
        }
        Some(ends)
    }

    pub(super) fn expect(
        &self,
        wanted: Symbol,
        description: &str,
        input: &'a str,
    ) -> Parsed<'a, Symbol> {
        token::symbol(wanted)
            .parse(input)
            .or_else(|_| fail(self.unexpected(input, description)))
    }
}
