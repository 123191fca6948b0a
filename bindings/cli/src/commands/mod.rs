//! The commands, one to a file. Each returns its whole answer, so a failure prints nothing by halves.

mod completions;
mod discriminant;
mod eliminate;
mod factor;
mod gcd;
mod resultant;
mod roots;
mod solve;

use crate::failure::Result;
use crate::options::Options;

#[derive(clap::Subcommand)]
pub enum Command {
    Roots(roots::Roots),
    Resultant(resultant::Resultant),
    Eliminate(eliminate::Eliminate),
    Solve(solve::Solve),
    Gcd(gcd::Gcd),
    Factor(factor::Factor),
    Discriminant(discriminant::Discriminant),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(&self, options: &Options) -> Result<String> {
        match self {
            Self::Roots(command) => command.run(options),
            Self::Resultant(command) => command.run(options),
            Self::Eliminate(command) => command.run(options),
            Self::Solve(command) => command.run(options),
            Self::Gcd(command) => command.run(options),
            Self::Factor(command) => command.run(options),
            Self::Discriminant(command) => command.run(options),
            Self::Completions(command) => Ok(command.run()),
        }
    }
}
