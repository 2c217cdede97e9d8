//! Commands, definitions and domains.

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::{opt, value};
use nom::multi::separated_list0;
use nom::sequence::{delimited, preceded, terminated};

use super::token::{self, Symbol, is_blank, keyword, skip, symbol};
use super::{Parsed, Parser, fail};
use crate::language::catalog::{self, CONSTANTS, Meaning, Verb};
use crate::language::line::leading_verb;
use crate::language::problem::{Problem, quote};
use crate::language::syntax::{Command, Definition, Domain, Expr, Set, Subject, Text};

/// Enough for any use, and few enough to search by name.
const MAX_VARIABLES: usize = 256;

impl<'a> Parser<'a> {
    pub(super) fn command(&self, input: &'a str) -> Parsed<'a, Command> {
        if let (rest, Some(definition)) = opt(|input| self.definition(input)).parse(input)? {
            return Ok((rest, definition));
        }
        let verb =
            leading_verb(input).or((input == "?").then_some((Verb::Help, &input[input.len()..])));
        let Some((verb, rest)) = verb else {
            return self
                .subject(input)
                .map(|(rest, subject)| (rest, Command::Show(subject)));
        };
        self.arguments(verb, rest).map_err(|miss| {
            // Where the line just stops, the form of the command is the best advice.
            let usage =
                catalog::find(&input[..input.len() - rest.len()]).map_or("", |entry| entry.usage);
            miss.map(|miss| miss.or_hint(|| format!("the form is: {usage}")))
        })
    }

    fn arguments(&self, verb: Verb, input: &'a str) -> Parsed<'a, Command> {
        let expression = || |input| self.expression(input);
        let optional = || {
            |input| {
                if skip(input).is_empty() {
                    Ok((input, None))
                } else {
                    expression().map(Some).parse(input)
                }
            }
        };
        let (subject, domain) = (|input| self.subject(input), |input| self.domain(input));
        let condition = |input| {
            preceded(
                |input| self.expect(Symbol::Colon, "a colon and a condition", input),
                expression(),
            )
            .parse(input)
        };
        let end = &input[input.len()..];
        match verb {
            Verb::Print => subject.map(Command::Print).parse(input),
            Verb::Steps => subject.map(Command::Steps).parse(input),
            Verb::Base => optional().map(Command::Base).parse(input),
            Verb::Info => optional().map(Command::Info).parse(input),
            Verb::Plot => optional().map(Command::Plot).parse(input),
            Verb::Explore => optional().map(Command::Explore).parse(input),
            Verb::Goto => expression().map(Command::Goto).parse(input),
            Verb::Table => (
                domain,
                opt(preceded(symbol(Symbol::Colon), |input| {
                    self.expressions(input)
                })),
            )
                .map(|(domain, columns)| Command::Table(domain, columns.unwrap_or_default()))
                .parse(input),
            Verb::Hist => (domain, opt(preceded(symbol(Symbol::Colon), expression())))
                .map(|(domain, key)| Command::Hist(domain, key))
                .parse(input),
            Verb::Find => (domain, condition)
                .map(|(domain, condition)| Command::Find(domain, condition))
                .parse(input),
            Verb::Check => (domain, condition)
                .map(|(domain, condition)| Command::Check(domain, condition))
                .parse(input),
            Verb::Verify => Ok((end, Command::Verify(self.text(input)))),
            Verb::Help => Ok((end, Command::Help(self.text(input)))),
            Verb::Save | Verb::Export => {
                let (input, replace) = input
                    .strip_prefix('!')
                    .map_or((input, false), |rest| (rest, true));
                let Some(file) = self.text(input) else {
                    return fail(self.unexpected(end, "a file name"));
                };
                Ok((
                    end,
                    if verb == Verb::Save {
                        Command::Save { file, replace }
                    } else {
                        Command::Export { file, replace }
                    },
                ))
            }
            Verb::Replay => {
                let words = input.trim_matches(is_blank);
                let before = words
                    .strip_prefix("--step")
                    .filter(|rest| rest.is_empty() || rest.starts_with(is_blank));
                let file = before.or_else(|| words.strip_suffix(" --step"));
                Ok((
                    end,
                    Command::Replay {
                        file: self.text(file.unwrap_or(words)),
                        step: file.is_some(),
                    },
                ))
            }
            Verb::History => Ok((input, Command::History)),
            Verb::Tour => Ok((input, Command::Tour)),
            Verb::Vars => Ok((input, Command::Vars)),
            Verb::Quit => opt((symbol(Symbol::Open), symbol(Symbol::Close)))
                .map(|_| Command::Quit)
                .parse(input),
        }
    }

    /// The rest of the command as it stands, less any quotation marks around it.
    fn text(&self, input: &'a str) -> Option<Text> {
        let typed = input.trim_matches(is_blank);
        let unquoted = ['"', '\'']
            .iter()
            .find_map(|&mark| typed.strip_prefix(mark)?.strip_suffix(mark));
        let text = unquoted.unwrap_or(typed);
        (!text.is_empty()).then(|| Text {
            text: text.to_owned(),
            span: self.place_of(typed),
        })
    }

    fn subject(&self, input: &'a str) -> Parsed<'a, Subject> {
        let into = (
            alt((value((), symbol(Symbol::In)), value((), keyword("to")))),
            opt(keyword("base")),
        );
        let expression = || |input| self.expression(input);
        (expression(), opt(preceded(into, expression())))
            .map(|(value, base)| Subject { value, base })
            .parse(input)
    }

    fn definition(&self, input: &'a str) -> Parsed<'a, Command> {
        let parameters = delimited(
            symbol(Symbol::Open),
            separated_list0(symbol(Symbol::Comma), token::name),
            symbol(Symbol::Close),
        );
        let (after, (name, parameters)) =
            terminated((token::name, opt(parameters)), symbol(Symbol::Equals)).parse(input)?;
        let is_constant = CONSTANTS.iter().any(|&constant| {
            constant == name || constant.len() > 1 && constant.eq_ignore_ascii_case(name)
        });
        if is_constant || catalog::find(name).is_some() {
            let hint = match catalog::find(name).map(|entry| entry.meaning) {
                Some(Meaning::Command(Verb::Base)) => "to set the base, leave out the = sign",
                _ => "choose another name, or compare with ==",
            };
            return fail(
                Problem::new(format!("{name} is built in, and cannot be defined"))
                    .hint(hint)
                    .at(self.next_token(input)),
            );
        }
        for parameter in parameters.iter().flatten() {
            self.bind(parameter, input)?;
        }
        let (rest, body) = self.expression(after)?;
        let name = name.to_owned();
        Ok((
            rest,
            match parameters {
                Some(_) => Command::Define(
                    name,
                    Definition {
                        parameters: self.locals.take(),
                        body,
                        source: input.to_owned(),
                    },
                ),
                None => Command::Assign(name, body),
            },
        ))
    }

    /// Makes `name` a variable for the rest of the command.
    fn bind(&self, name: &str, input: &'a str) -> Parsed<'a, ()> {
        let mut locals = self.locals.borrow_mut();
        let message = if locals.iter().any(|known| known == name) {
            format!("the variable {} is named twice", quote(name))
        } else if catalog::find(name).is_some() {
            format!("{name} is built in, and cannot be a variable")
        } else if locals.len() == MAX_VARIABLES {
            format!("too many variables: the limit is {MAX_VARIABLES}")
        } else {
            locals.push(name.to_owned());
            return Ok((input, ()));
        };
        fail(Problem::new(message).at(self.next_token(input)))
    }

    fn domain(&self, mut input: &'a str) -> Parsed<'a, Domain> {
        let binder = || {
            terminated(
                token::name,
                alt((symbol(Symbol::In), symbol(Symbol::Equals))),
            )
        };
        if binder().parse(input).is_err() {
            let (rest, set) = self.set(input)?;
            return Ok((
                self.bind("n", rest)?.0,
                vec![("n".to_owned(), set, self.span(input, rest))],
            ));
        }
        let mut domain = Vec::new();
        loop {
            let Ok((after, name)) = binder().parse(input) else {
                return fail(self.unexpected(input, "a variable, as in y in 1..9"));
            };
            let (rest, set) = self.set(after)?;
            self.bind(name, input)?;
            domain.push((name.to_owned(), set, self.span(input, rest)));
            match symbol(Symbol::Comma).parse(rest) {
                Ok((after, _)) => input = after,
                Err(_) => return Ok((rest, domain)),
            }
        }
    }

    fn set(&self, input: &'a str) -> Parsed<'a, Set> {
        let edges = preceded(keyword("edges"), |input| self.bracketed(input));
        let dots = |input| self.expect(Symbol::Dots, "the two dots of a range A..B", input);
        let range = (|input| self.sum(input), dots, |input| self.sum(input));
        let list = |input| self.list(Symbol::OpenList, input);
        alt((
            list.map(Set::List),
            edges.map(Set::Edges),
            range.map(|(first, _, last): (Expr, _, Expr)| Set::Range(first, last)),
        ))
        .parse(input)
    }

    fn expect(&self, wanted: Symbol, description: &str, input: &'a str) -> Parsed<'a, Symbol> {
        symbol(wanted)
            .parse(input)
            .or_else(|_| fail(self.unexpected(input, description)))
    }
}
