//! Commands, definitions and domains.

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::{opt, value};
use nom::multi::separated_list0;
use nom::sequence::{delimited, preceded, terminated};

use super::line::leading_verb;
use super::miss::{Parsed, fail};
use super::parser::Parser;
use super::token::{self, Symbol, is_blank, keyword, skip, symbol};
use super::tree::{Claim, Command, Definition, Expr, Operands, Subject, Text};
use crate::language::catalog;
use crate::language::catalog::{CONSTANTS, Meaning, Verb};
use crate::language::problem::Problem;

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
        let subject = |input| self.subject(input);
        let domain = |input| self.domain(input);
        let after_colon = |wanted| {
            preceded(
                move |input| self.expect(Symbol::Colon, wanted, input),
                expression(),
            )
        };
        let condition = after_colon("a colon and a condition");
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
            Verb::Sum => (domain, after_colon("a colon and the term to add up"))
                .map(|(domain, term)| Command::Sum { domain, term })
                .parse(input),
            Verb::Prove => self
                .claim(input)
                .map(|(rest, claim)| (rest, Command::Prove(claim))),
            Verb::Bound => self
                .claim(input)
                .map(|(rest, claim)| (rest, Command::Bound(claim))),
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
                .map(|(domain, columns)| Command::Table {
                    domain,
                    columns: columns.unwrap_or_default(),
                })
                .parse(input),
            Verb::Hist => (domain, opt(preceded(symbol(Symbol::Colon), expression())))
                .map(|(domain, key)| Command::Hist { domain, key })
                .parse(input),
            Verb::Find => (domain, condition)
                .map(|(domain, condition)| Command::Find { domain, condition })
                .parse(input),
            Verb::Check => (domain, condition)
                .map(|(domain, condition)| Command::Check { domain, condition })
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
        (|input| self.expression(input), |input| self.in_base(input))
            .map(|(value, base)| Subject { value, base })
            .parse(input)
    }

    fn in_base(&self, input: &'a str) -> Parsed<'a, Option<Expr>> {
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

    fn claim(&self, input: &'a str) -> Parsed<'a, Claim> {
        // Outside quotation marks, only a domain has a colon.
        let has_colon = input.split('"').step_by(2).any(|part| part.contains(':'));
        let mut domain = None;
        let mut rest = input;
        if has_colon {
            let colon = |input| self.expect(Symbol::Colon, "a colon after the domain", input);
            (rest, domain) = terminated(|input| self.domain(input), colon)
                .map(Some)
                .parse(input)?;
        }
        self.expression(rest)
            .map(|(rest, body)| (rest, Claim { domain, body }))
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
