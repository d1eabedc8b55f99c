//! Options by name: the flags of `solve`, and those that SMT-LIB, z3 and cvc5 have.

use clap::ValueEnum;
use pyo3::prelude::*;
use warrant_solver::Options;

use crate::errors::OptionError;

pub(crate) type Named = Vec<(String, String)>;

/// Raises what a solver would raise for these options.
#[pyfunction]
pub(crate) fn check_options(options: Named) -> PyResult<()> {
    parse(&options).map(drop)
}

pub(crate) fn parse(named: &Named) -> PyResult<Options> {
    named.iter().try_fold(Options::default(), |options, (name, value)| {
        let misfit =
            |wanted: &str| OptionError::new_err(format!("the option '{name}' takes {wanted}"));
        let truth = || value.parse().map_err(|_| misfit("True or False"));
        Ok(match name.as_str() {
            "engine" => options.engine(choice(value).map_err(|it| misfit(&it))?),
            "combination" => options.combination(choice(value).map_err(|it| misfit(&it))?),
            "threads" => options.threads(value.parse().map_err(|_| misfit("a whole number"))?),
            "check" => options.check(truth()?),
            "all_steps" => options.all_steps(truth()?),
            _ => options.set(name, value).map_err(|it| OptionError::new_err(it.to_string()))?,
        })
    })
}

/// The error lists the choices.
fn choice<T: ValueEnum>(value: &str) -> Result<T, String> {
    T::from_str(value, true).map_err(|_| {
        let choices = T::value_variants().iter().filter_map(T::to_possible_value);
        let names: Vec<_> = choices.map(|it| it.get_name().to_owned()).collect();
        format!("one of {}", names.join(", "))
    })
}
