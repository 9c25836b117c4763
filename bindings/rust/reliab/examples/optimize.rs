//! Solves the goal of a model file, and prints the best design.

use std::env;
use std::error::Error;

use reliab::{Evaluator, Model, Problem};

fn main() -> Result<(), Box<dyn Error>> {
    let model = Model::load(env::args_os().nth(1).ok_or("usage: optimize MODEL")?)?;
    let answer = Problem::new(&Evaluator::new(&model)?)?.solve()?;
    let best = answer.solutions.first().ok_or("no design was found")?;

    println!("{:.6}, {}", best.measure.value, answer.outcome);
    for subsystem in model.subsystems() {
        for (component, name) in subsystem.components().enumerate() {
            let count = best.design.units(subsystem.index(), component);
            if count > 0 {
                println!("{}: {count} × {name}", subsystem.name());
            }
        }
    }
    Ok(())
}
