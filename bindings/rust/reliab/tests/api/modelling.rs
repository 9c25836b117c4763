//! Building, reading and writing models.

use std::fs::{self, File};
use std::path::Path;

use reliab::{Block, Design, ErrorKind, Evaluator, Format, Life, Model, Network, Result};

use crate::{assert_fails, assert_near, example};

#[track_caller]
fn assert_is(model: &Model, subsystem: &str, rest: &str) -> Result<()> {
    let json = format!(r#"{{"reliab": 1, "subsystems": [{{"name": "s", {subsystem}}}]{rest}}}"#);
    assert_eq!(model.to_json()?, json.parse::<Model>()?.to_json()?);
    Ok(())
}

#[test]
fn setters_build_what_the_reader_builds() -> Result<()> {
    let mut model = Model::new();
    let mut s = model.set_name(Some("plant"))?.set_mission_time(9.0)?.add_subsystem("s", 1)?;
    s.set_k(2)?.set_min_units(Some(3))?.set_max_units(Some(5))?.set_mixing(false)?;
    s.add_component("a")?.set_life(Life::Weibull { shape: 2.0, scale: 30.0 })?.set_units(3)?;
    s.add_component("b")?.set_life(Life::Lognormal { mu: 1.0, sigma: 0.5 })?.set_units(0)?;
    s.add_component("c")?.set_life(Life::Gamma { shape: 3.0, rate: 0.25 })?.set_units(0)?;
    s.component_mut(0).unwrap().set_unit_range(1, Some(4))?.set_use("cost", 2.0)?;
    s.component_mut(1).unwrap().set_use_table("cost", &[0.0, 3.0, 5.0])?;
    let subsystem = r#""k": 2, "min": 3, "max": 5, "mixing": false, "components": [
        {"name": "a", "life": {"law": "weibull", "shape": 2, "scale": 30}, "count": 3,
         "min": 1, "max": 4, "uses": {"cost": 2}},
        {"name": "b", "life": {"law": "lognormal", "mu": 1, "sigma": 0.5}, "count": 0,
         "uses": {"cost": [0, 3, 5]}},
        {"name": "c", "life": {"law": "gamma", "shape": 3, "rate": 0.25}, "count": 0}]"#;
    assert_is(&model, subsystem, r#", "name": "plant", "mission_time": 9"#)
}

#[test]
fn repair_setters_build_what_the_reader_builds() -> Result<()> {
    let mut model = Model::new();
    let mut s = model.add_subsystem("s", 1)?;
    s.set_crews(1, Some(2))?.set_dependence(0.5)?.set_crew_use("cost", 7.0)?;
    s.set_crew_use_table("room", &[0.0, 1.0, 4.0])?;
    s.add_component("a")?.set_rates(0.1, 2.0)?.set_units(3)?;
    let subsystem = r#""dependence": 0.5,
        "crews": {"count": 1, "max": 2, "uses": {"cost": 7, "room": [0, 1, 4]}},
        "components": [{"name": "a", "failure_rate": 0.1, "repair_rate": 2, "count": 3}]"#;
    assert_is(&model, subsystem, "")
}

#[test]
fn things_are_found_by_name_and_by_index() -> Result<()> {
    let mut model = example("fyffe.json")?;
    assert_eq!((model.name(), model.mission_time()), (None, None));
    assert_eq!(model.resources().collect::<Vec<_>>(), ["cost", "weight"]);
    assert_eq!((model.find_resource("weight"), model.find_resource("w\0")), (Some(1), None));
    assert_eq!((model.find_subsystem("s2"), model.find_subsystem("s0")), (Some(1), None));

    let second = model.subsystem(1).unwrap();
    assert_eq!((second.name(), second.index(), second.k()), ("s2", 1, 1));
    assert_eq!(second.components().collect::<Vec<_>>(), ["a", "b", "c"]);
    assert_eq!((second.find_component("c"), second.find_component("d")), (Some(2), None));
    assert!(model.subsystem(14).is_none() && model.subsystem_mut(usize::MAX).is_none());
    assert!(model.subsystem_mut(1).unwrap().component_mut(3).is_none());
    Ok(())
}

#[test]
fn clones_are_independent() -> Result<()> {
    let mut model = example("bridge.json")?;
    let mut design = Design::new(&model)?;
    let (old_model, old_design) = (model.clone(), design.clone());
    model.set_design(design.set_units(4, 0, 3)?)?;
    assert_eq!(Design::new(&model)?.units(4, 0), 3);
    assert_eq!((Design::new(&old_model)?.units(4, 0), old_design.units(4, 0)), (1, 1));
    assert_eq!(design.set_crews(2, 5)?.crews(2), 5);
    assert_fails(design.set_units(usize::MAX, 0, 1), ErrorKind::Argument, "subsystem");
    Ok(())
}

/// The reliability of three subsystems of 0.9, 0.8 and 0.7 in the structure that `build` makes.
fn reliability(build: impl FnOnce(&mut Model) -> Result<Block>) -> Result<f64> {
    let mut model = Model::new();
    for (name, reliability) in [("a", 0.9), ("b", 0.8), ("c", 0.7)] {
        model.add_subsystem(name, 1)?.add_component("unit")?.set_reliability(reliability)?;
    }
    let system = build(&mut model)?;
    Ok(Evaluator::new(model.set_structure(Some(system))?)?.evaluate(None)?.value)
}

#[test]
fn each_structure_has_its_closed_form() -> Result<()> {
    assert_near(reliability(|m| m.add_series(0..3))?, 0.504);
    assert_near(reliability(|m| m.add_parallel(0..3))?, 0.994);
    assert_near(reliability(|m| m.add_k_of_n(2, 0..3))?, 0.902);
    assert_near(reliability(|m| m.add_path_sets([vec![0], vec![1, 2]]))?, 0.956);
    assert_near(reliability(|m| m.add_cut_sets([vec![0], vec![1, 2]]))?, 0.846);

    let mut network = Network::new();
    network.add_link("via", "in", None)?.add_arc("via", "out", Some(0.into()))?;
    network.add_arc("out", "in", Some(1.into()))?.set_node("via", 2)?;
    network.add_terminal("in")?.add_terminal("out")?;
    assert_near(reliability(|m| m.add_network(&network))?, 0.63);

    let mut ring = Network::new();
    ring.add_link("a", "b", Some(0.into()))?.add_link("b", "c", Some(1.into()))?;
    ring.add_link("c", "a", Some(2.into()))?.set_all_terminals()?;
    assert_near(reliability(|m| m.add_network(&ring))?, 0.902);
    Ok(())
}

#[test]
fn a_model_survives_a_file() -> Result<()> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("saved.json");
    let model = example("fire-water.json")?;
    model.save(&path)?;
    assert_eq!(Model::read(File::open(&path).unwrap(), Format::Json)?.to_json()?, model.to_json()?);
    fs::remove_file(&path).unwrap();
    assert_fails(Model::load(&path), ErrorKind::Io, "saved.json");
    assert!(model.draw(None)?.contains("diesel pump"));
    Ok(())
}

#[test]
fn a_parts_list_comes_with_its_notices() -> Result<()> {
    let list = "subsystem,component,reliability,supplier\npumps,plain,0.9,local\n";
    assert!(Model::parse(list, Format::Csv)?.notices().any(|notice| notice.contains("supplier")));
    assert_fails(Model::parse(list, Format::Json), ErrorKind::Parse, "line 1");
    assert!(Model::parse([], Format::Detect).is_err());
    Ok(())
}

#[test]
fn bad_input_is_an_error_that_says_why() -> Result<()> {
    let mut model = Model::new();
    assert_fails(model.add_subsystem("a\0b", 1), ErrorKind::Argument, r#""a\0b" holds a NUL"#);
    let mut s = model.add_subsystem("s", 1)?;
    let mut unit = s.add_component("unit")?;
    assert_fails(unit.set_reliability(1.5), ErrorKind::Argument, "1.5");
    assert_fails(unit.set_states(&[0.0, 1.0], &[1.0]), ErrorKind::Argument, "expected 2");
    assert_fails(unit.set_interval_states(&[1.0], &[], &[1.0]), ErrorKind::Argument, "low");
    assert_fails(unit.set_interval_states(&[1.0], &[1.0], &[]), ErrorKind::Argument, "high");
    assert!(unit.set_states(&[], &[]).is_err() && unit.set_use_table("cost", &[]).is_err());
    assert!(model.add_series(0..0).is_err() && model.add_cut_sets([[0; 0]]).is_err());
    assert_eq!(ErrorKind::Argument.to_string(), "argument");
    Ok(())
}
