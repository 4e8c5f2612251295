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

use std::process::ExitCode;

use clap::{Parser, error::ErrorKind};
use commands::Cli;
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
    cli.run()
}
