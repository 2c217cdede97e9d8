//! Commands and definitions.

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::{opt, value};
use nom::multi::separated_list0;
use nom::sequence::{delimited, preceded, terminated};

use super::line::leading_verb;
use super::miss::{Parsed, fail};
use super::parser::{Parser, is_list};
use super::set::SET_NAMES;
use super::token::{self, Symbol, is_blank, keyword, skip, symbol};
use super::tree::{Command, Definition, Expr, Operands, Subject, Text};
use crate::language::catalog;
use crate::language::catalog::{CONSTANTS, Meaning, Verb};
use crate::language::problem::{Problem, quote};

impl<'a> Parser<'a> {
    pub(crate) fn command(&self, input: &'a str) -> Parsed<'a, Command> {
        if let (rest, Some(definition)) = opt(|input| self.definition(input)).parse(input)? {
            return Ok((rest, definition));
        }
        let is_free =
            |&(_, rest): &(Verb, &str)| self.role(&input[..input.len() - rest.len()]).is_none();
        let verb = leading_verb(input)
            .filter(is_free)
            .or((input == "?").then_some((Verb::Help, &input[input.len()..])));
        let Some((verb, rest)) = verb else {
            let (rest, subject) = self.subject(input)?;
            self.refuse_lone_equals(&subject.value, rest)?;
            return Ok((rest, Command::Show(subject)));
        };
        if verb == Verb::Sum {
            self.refuse_foreign_sum("sum", input, rest)?;
        }
        let plain = |input| self.then_base(verb, self.arguments(verb, input)?);
        let like_a_call = |input| {
            let (inside, open) = symbol(Symbol::Open).parse(input)?;
            let (rest, command) = self.arguments(verb, inside)?;
            let (rest, command) =
                self.then_base(verb, (self.close(open, input, rest)?.0, command))?;
            // Brackets that are only the start of a value are no call.
            nom::combinator::eof(skip(rest)).map(|(rest, _)| (rest, command))
        };
        self.either(rest, plain, like_a_call).map_err(|miss| {
            // Where the line just stops, the form of the command is the best advice.
            let usage =
                catalog::find(&input[..input.len() - rest.len()]).map_or("", |entry| entry.usage);
            miss.map(|miss| miss.or_hint(|| format!("the form is: {usage}")))
        })
    }

    /// Adds the `in BASE` that may follow any command about numbers or bases.
    fn then_base(&self, verb: Verb, (input, command): (&'a str, Command)) -> Parsed<'a, Command> {
        use Command::{Add, Adder, Base, Expansions, Explore, Info, Multiply, Print, Steps, Tile};
        let takes_none = matches!(verb, Verb::History | Verb::Tour | Verb::Vars | Verb::Quit);
        if takes_none || !self.starts_base(input) {
            return Ok((input, command));
        }
        let (rest, base) = self.in_base(input)?;
        let Some(base) = base else {
            return Ok((input, command));
        };
        let command = match command {
            Print(Subject { value, base: None }) => Print(Subject::in_base(value, base)),
            Steps(Subject { value, base: None }) => Steps(Subject::in_base(value, base)),
            Expansions(Subject { value, base: None }) => Expansions(Subject::in_base(value, base)),
            Add(Operands { values, base: None }) => Add(Operands::in_base(values, base)),
            Multiply(Operands { values, base: None }) => Multiply(Operands::in_base(values, base)),
            Explore(_) => {
                let problem = Problem::new("the explorer always shows the current base");
                let hint = format!("write base {}; explore", quote(self.typed(base.span)));
                return fail(problem.hint(hint).at(self.span(input, rest)));
            }
            Print(_)
            | Steps(_)
            | Expansions(_)
            | Add(_)
            | Multiply(_)
            | Command::InBase { .. }
            | Base(Some(_))
            | Info(Some(_))
            | Tile(Some(_))
            | Adder(Some(_)) => {
                let problem = Problem::new("this command has been given a base already");
                return fail(problem.at(self.span(input, rest)));
            }
            command => Command::InBase {
                command: Box::new(command),
                base,
            },
        };
        Ok((rest, command))
    }

    fn arguments(&self, verb: Verb, input: &'a str) -> Parsed<'a, Command> {
        let expression = || |input| self.expression(input);
        let optional = || {
            |input| {
                let is_closed = token::peek(input) == Some(Symbol::Close);
                if skip(input).is_empty() || is_closed || self.starts_base(input) {
                    Ok((input, None))
                } else {
                    expression().map(Some).parse(input)
                }
            }
        };
        let subject = |input| self.subject(input);
        let end = &input[input.len()..];
        match verb {
            Verb::Print => subject.map(Command::Print).parse(input),
            Verb::Steps => subject.map(Command::Steps).parse(input),
            Verb::Expansions => subject.map(Command::Expansions).parse(input),
            Verb::Add => self
                .operands_in_base(input)
                .map(|(rest, operands)| (rest, Command::Add(operands))),
            Verb::Multiply => self
                .operands_in_base(input)
                .map(|(rest, operands)| (rest, Command::Multiply(operands))),
            Verb::Tile => optional().map(Command::Tile).parse(input),
            Verb::Adder => optional().map(Command::Adder).parse(input),
            Verb::Base => optional().map(Command::Base).parse(input),
            Verb::Info => optional().map(Command::Info).parse(input),
            Verb::Plot => optional().map(Command::Plot).parse(input),
            Verb::Explore => optional().map(Command::Explore).parse(input),
            Verb::Goto => expression().map(Command::Goto).parse(input),
            Verb::Table
            | Verb::Hist
            | Verb::Find
            | Verb::Sum
            | Verb::Check
            | Verb::Prove
            | Verb::Bound
            | Verb::Values => self.over_domain(verb, input),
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
        let (rest, value) = self.expression(input)?;
        let (rest, base) = self.in_base(rest)?;
        let subject = Subject { value, base };
        self.refuse_quoted_digits(&subject, rest)?;
        Ok((rest, subject))
    }

    /// Whether `in BASE` starts here. After `in` there may also be a set.
    pub(super) fn starts_base(&self, input: &'a str) -> bool {
        match token::after(Symbol::In, input) {
            Some(after) => {
                let is_set = SET_NAMES
                    .iter()
                    .any(|name| self.free_word(name, after).is_some());
                // A list of lists is meant as a base, a matrix, and is refused as one.
                let is_listed = token::after(Symbol::OpenList, after)
                    .is_some_and(|inside| token::peek(inside) != Some(Symbol::OpenList));
                !is_set && !is_listed && !is_list(after)
            }
            None => keyword("to").parse(input).is_ok(),
        }
    }

    pub(super) fn in_base(&self, input: &'a str) -> Parsed<'a, Option<Expr>> {
        if !self.starts_base(input) {
            return Ok((input, None));
        }
        let into = (
            alt((value((), symbol(Symbol::In)), value((), keyword("to")))),
            opt(keyword("base")),
        );
        opt(preceded(into, |input| self.expression(input))).parse(input)
    }

    fn operands_in_base(&self, input: &'a str) -> Parsed<'a, Operands> {
        let (rest, values) = self.expressions(input)?;
        let Ok(values) = values.try_into() else {
            return fail(
                Problem::new("expected two values with a comma between them")
                    .at(self.span(input, rest)),
            );
        };
        self.in_base(rest)
            .map(|(rest, base)| (rest, Operands { values, base }))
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
        if is_constant || catalog::is_reserved(name) {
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
        if parameters.is_none() {
            self.refuse_lone_equals(&body, rest)?;
            return Ok((rest, Command::Assign { name, value: body }));
        }
        let definition = Definition {
            parameters: self.locals.take(),
            body,
            source: input.to_owned(),
            operator_words: self.operator_words.take(),
        };
        Ok((rest, Command::Define { name, definition }))
    }
}
