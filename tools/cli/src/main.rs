//! The `hroc` command.

mod allocator;
mod args;
mod commands;
mod failure;
mod gpu;
mod output;
mod progress;
mod renderdoc;
mod report;
mod results;
mod table;
mod viewer;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::{Parser, error::ErrorKind};
use failure::{Failure, Result};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            output::note(&format!("error: {failure}"));
            ExitCode::from(failure.status())
        }
    }
}

fn run() -> Result<()> {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(help)
            if !help.use_stderr()
                || help.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand =>
        {
            help.exit()
        }
        Err(error) => return Err(Failure::from(error)),
    };
    match &cli.command {
        Command::View(args) => commands::view::run(args, cli.json),
        Command::Render(args) => commands::render::run(args, cli.json),
        Command::Verify(args) => commands::verify::run(args, cli.json),
        Command::Bench(args) => commands::bench::run(args, cli.json),
        Command::Stream(args) => commands::stream::run(args, cli.json),
        Command::Info(args) => commands::info::run(args, cli.json),
        Command::List => commands::list::run(cli.json),
    }
}
