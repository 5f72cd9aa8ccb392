//! `labelconv completions` and `labelconv man`, both made from the command line's grammar.

use std::io::{self, Write};

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::Outcome;
use super::args::Cli;
use crate::Dialect;

const NAME: &str = "labelconv";

/// The grammar with the dialects listed. Parsing does without the list, since it takes aliases and any case too.
fn grammar(mut command: Command) -> Command {
    fn listed(arg: Arg) -> Arg {
        let is_dialect = arg.get_value_names().is_some_and(|names| names == ["DIALECT"]);
        if is_dialect { arg.value_parser(PossibleValuesParser::new(Dialect::all().map(Dialect::name))) } else { arg }
    }
    command.build();
    command.mut_args(listed).mut_subcommands(|command| command.mut_args(listed))
}

pub fn completions(shell: Shell) -> Outcome {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut grammar(Cli::command()), NAME, &mut script);
    io::stdout().write_all(&script).map(|()| true)
}

/// One page, with a section for each command.
pub fn man() -> Outcome {
    let grammar = grammar(Cli::command().disable_help_subcommand(true));
    let (whole, mut out) = (Man::new(grammar.clone()), io::stdout().lock());
    whole.render_title(&mut out)?;
    whole.render_name_section(&mut out)?;
    whole.render_synopsis_section(&mut out)?;
    whole.render_description_section(&mut out)?;
    for command in grammar.get_subcommands() {
        let (part, mut text) = (Man::new(command.clone()), Vec::new());
        part.render_description_section(&mut text)?;
        part.render_synopsis_section(&mut text)?;
        part.render_options_section(&mut text)?;
        let text = String::from_utf8_lossy(&text).replace(".SH DESCRIPTION\n", "").replace(".SH ", ".SS ");
        write!(out, ".SH {}\n{text}", command.get_name().to_uppercase())?;
    }
    writeln!(out, ".SH EXIT STATUS\n{}", grammar.get_after_help().map(ToString::to_string).unwrap_or_default())?;
    Ok(true)
}
