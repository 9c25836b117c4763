//! Each question reaches the right C function, with its arguments in the right places.

use reliab::kernels::{extreme_probabilities, k_out_of_n, BirthDeath};
use reliab::{Design, End, ErrorKind, Evaluator, Feature, Life, Model, Result, SetKind};
use reliab::{SubsystemMut, Ugf, Units};

use crate::{assert_fails, assert_near, example};

fn one_subsystem(
    mut model: Model,
    build: impl FnOnce(&mut SubsystemMut<'_>) -> Result<()>,
) -> Result<Evaluator> {
    build(&mut model.add_subsystem("s", 1)?)?;
    Evaluator::new(&model)
}

#[test]
fn a_complement_keeps_its_digits() -> Result<()> {
    let evaluator = one_subsystem(Model::new(), |s| {
        s.add_component("a")?.set_unreliability(1e-20)?.set_use("cost", 4.0).map(drop)
    })?;
    let mut design = Design::new(evaluator.model())?;
    design.set_units(0, 0, 3)?;
    assert_eq!(evaluator.measure_name(), "reliability");
    assert_near(evaluator.evaluate(None)?.complement, 1e-20);
    assert_near(evaluator.evaluate(Some(&design))?.complement, 1e-60);
    assert_near(evaluator.subsystems(Some(&design), None, End::Lower)?.complements[0], 1e-60);
    assert_eq!(evaluator.uses(Some(&design))?, [12.0]);
    assert_fails(evaluator.mttf(None, None), ErrorKind::Unsupported, "");
    Ok(())
}

#[test]
fn a_common_cause_sets_a_floor() -> Result<()> {
    let evaluator = one_subsystem(Model::new(), |s| {
        s.set_common_cause(0.5)?.add_component("a")?.set_reliability(0.9)?.set_units(50).map(drop)
    })?;
    assert_near(evaluator.evaluate(None)?.complement, 0.05);
    Ok(())
}

#[test]
fn a_cold_spare_doubles_the_life() -> Result<()> {
    let evaluator = one_subsystem(Model::new(), |s| {
        let life = Life::Exponential { rate: 0.5 };
        s.set_standby(1.0)?.add_component("a")?.set_life(life)?.set_units(2).map(drop)
    })?;
    assert!(evaluator.has(Feature::Lifetimes) && !evaluator.has(Feature::Repair));
    assert_near(evaluator.mttf(None, None)?, 4.0);
    let curve: Vec<_> = evaluator.curve(None, None, &[0.0, 2.0])?.iter().collect();
    assert_eq!((curve.len(), curve[0].value), (2, 1.0));
    assert_near(curve[1].value, 2.0 * (-1.0f64).exp());
    assert!(evaluator.curve(None, None, &[])?.values.is_empty());
    Ok(())
}

#[test]
fn a_repairable_unit_alternates() -> Result<()> {
    let evaluator =
        one_subsystem(Model::new(), |s| s.add_component("a")?.set_rates(0.25, 1.0).map(drop))?;
    let frequency = evaluator.frequency(None, None)?;
    assert_near(frequency.failure_frequency, 0.2);
    assert_near(frequency.mean_up_time, 4.0);
    assert_near(frequency.mean_down_time, 1.0);
    Ok(())
}

#[test]
fn capacities_meet_a_demand_at_both_ends() -> Result<()> {
    let mut model = Model::new();
    model.add_demand(14.0, 1.0)?;
    let evaluator = one_subsystem(model, |s| {
        s.add_component("a")?.set_interval_states(&[0.0, 10.0], &[0.1, 0.7], &[0.3, 0.9])?;
        s.add_component("b")?.set_states(&[3.0], &[1.0])?;
        s.add_component("c")?.set_reliability(1.0)?.set_capacity(1.0).map(drop)
    })?;
    assert!(evaluator.has(Feature::Demand) && evaluator.has(Feature::Intervals));
    assert_near(evaluator.evaluate_end(None, None, End::Lower)?.value, 0.7);
    assert_near(evaluator.evaluate_end(None, None, End::Upper)?.value, 0.9);
    assert_near(evaluator.capacity(None, None, End::Lower)?.expected_capacity, 11.0);
    assert_near(evaluator.capacity(None, None, End::Lower)?.expected_shortfall, 3.0);
    assert_near(evaluator.distribution(None, None, End::Upper)?.expected_capacity(), 13.0);
    Ok(())
}

#[test]
fn a_batch_has_a_row_for_each_type() -> Result<()> {
    let evaluator = Evaluator::new(&example("bridge.json")?)?;
    let rows = [0.7, 0.5, 0.85, 0.5, 0.75, 0.5, 0.8, 0.5, 0.9, 0.5];
    let batch = |units| evaluator.batch(None, None, units);
    let values = batch(Units::Reliabilities(&rows))?.values;
    assert_eq!(values.len(), 2);
    assert_near(values[0], evaluator.evaluate(None)?.value);
    assert_near(values[1], 0.5);
    assert!(batch(Units::Unreliabilities(&[]))?.values.is_empty());
    assert_fails(batch(Units::Reliabilities(&rows[1..])), ErrorKind::Argument, "5 rows");
    let uneven = Units::Both { reliabilities: &rows, unreliabilities: &rows[5..] };
    assert_fails(batch(uneven), ErrorKind::Argument, "expected 10 unreliabilities, not 5");
    Ok(())
}

#[test]
fn a_series_has_the_textbook_importance() -> Result<()> {
    let model = "subsystem,reliability\na,0.9\nb,0.8\n".parse()?;
    let importance = Evaluator::new(&model)?.importance(None, None)?;
    assert_near(importance[0].birnbaum, 0.8);
    assert_near(importance[0].criticality, 0.08 / 0.28);
    assert_near(importance[1].fussell_vesely, 0.18 / 0.28);
    assert_near(importance[1].raw, 1.0 / 0.28);
    assert_near(importance[1].rrw, 2.8);
    Ok(())
}

#[test]
fn the_bridge_has_four_cuts_and_four_paths() -> Result<()> {
    let evaluator = Evaluator::new(&example("bridge.json")?)?;
    let cuts = evaluator.minimal_sets(None, SetKind::Cuts, None, Some(2))?;
    assert_eq!((cuts.total(), cuts.total_text()), (4.0, "4"));
    assert_eq!(cuts.listed().collect::<Vec<_>>(), [[0, 2], [1, 3]]);
    let paths = evaluator.minimal_sets(None, SetKind::Paths, Some(2), None)?;
    assert_eq!(paths.listed().collect::<Vec<_>>(), [[0, 1], [2, 3]]);
    Ok(())
}

#[test]
fn the_kernels_need_no_model() -> Result<()> {
    assert_near(k_out_of_n(2, Units::Reliabilities(&[0.9, 0.8, 0.7]))?.value, 0.902);
    assert_near(k_out_of_n(1, Units::Unreliabilities(&[1e-30; 2]))?.complement, 1e-60);

    let pair =
        BirthDeath { units: 2, crews: 1, failure_rate: 1.0, repair_rate: 4.0, dependence: 0.0 };
    assert_near(pair.availability(1)?.complement, 1.0 / 13.0);
    assert_near(pair.states()?[2], 8.0 / 13.0);
    assert!(BirthDeath { units: u32::MAX, ..pair }.states().is_err());

    assert_near(extreme_probabilities(&[0.1, 0.7], &[0.3, 0.9], End::Upper)?[1], 0.9);
    assert_fails(extreme_probabilities(&[1.0], &[], End::Lower), ErrorKind::Argument, "high");
    Ok(())
}

#[test]
fn distributions_combine() -> Result<()> {
    let coin = Ugf::new(&[2.0, 0.0], &[0.5, 0.5])?;
    let terms = |ugf: Ugf| ugf.terms().collect::<Vec<_>>();
    assert_eq!(terms(coin.sum(&coin)?), [(0.0, 0.25), (2.0, 0.5), (4.0, 0.25)]);
    assert_eq!(terms(coin.least(&coin)?), [(0.0, 0.75), (2.0, 0.25)]);
    assert_eq!(terms(coin.cap(1.0)?), [(0.0, 0.5), (1.0, 0.5)]);
    assert_eq!((coin.meets(2.0)?.value, coin.expected_shortfall(3.0)?), (0.5, 2.0));
    assert_fails(Ugf::new(&[1.0, 2.0], &[1.0]), ErrorKind::Argument, "expected 2");
    Ok(())
}
