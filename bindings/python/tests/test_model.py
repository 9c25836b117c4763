"""Building, reading, writing and varying models and designs."""

import json
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from support import MODELS, example, pickled, small

import reliab


def one(**keys):
    return reliab.Model(subsystems=[{"name": "a", **keys}])


@pytest.mark.parametrize("path", sorted(MODELS.glob("*.json")), ids=lambda path: path.stem)
def test_every_route_gives_the_same_model(path, tmp_path):
    model = reliab.load(path)
    model.save(tmp_path / "copy.json")
    with path.open() as file:
        assert reliab.load(file.fileno()) == model
    assert reliab.load(tmp_path / "copy.json") == model
    assert reliab.loads(path.read_bytes()) == model
    assert reliab.Model(**json.loads(path.read_bytes())) == model
    assert reliab.Model.from_dict(model.to_dict()) == model
    assert len({model, pickled(model)}) == 1


def test_properties():
    model = small()
    assert (model.name, model.mission_time, model.resources) == ("small", None, ("cost",))
    assert model.components == {"pumps": ("plain", "fine"), "valve": ("valve",)}
    assert model.k == {"pumps": 1, "valve": 1}
    assert "small" in repr(model)
    assert "pumps" in model.draw()


def test_numbers_keep_their_digits():
    assert one(reliability=0.999999999999).evaluate().complement == 1e-12
    assert one(unreliability=np.float64(1e-200)).evaluate().complement == 1e-200
    assert one(reliability=np.float32(0.9)) == one(reliability=Decimal("0.9"))
    table = one(reliability=0.5, count=np.int8(2), uses={"cost": np.array([0, 3, 5])})
    assert table.uses() == {"cost": 5}


@pytest.mark.parametrize(
    ("keys", "error", "message"),
    [
        ({"reliability": 1.5}, reliab.ModelError, '^subsystem "a": reliability .* 1.5'),
        ({"relability": 0.5}, reliab.ParseError, 'nearest is "reliability"'),
        ({"reliability": float("nan")}, reliab.ParseError, '"reliability": NaN'),
        ({"reliability": 0.5, "count": -1}, reliab.ParseError, "-1"),
        ({"reliability": 0.5, "count": 2**32 + 1}, reliab.LimitError, "4294967297"),
        ({"reliability": Decimal("0." + "9" * 20)}, reliab.ArgumentError, "digits"),
        ({"reliability": 0.5j}, TypeError, "0.5j"),
    ],
)
def test_bad_keys_say_why(keys, error, message):
    with pytest.raises(error, match=message):
        one(**keys)


def test_files_that_cannot_be_read(tmp_path):
    with pytest.raises(OSError, match="absent"):
        reliab.load(tmp_path / "absent.json")
    with pytest.raises(reliab.ArgumentError, match="NUL"):
        reliab.load(f"{MODELS}/fyffe.json\0.bak")
    with pytest.raises(reliab.ParseError, match="line 2"):
        reliab.loads("{\n?", "json")


def test_a_table_is_a_parts_list():
    table = pd.read_csv(MODELS / "fyffe.csv")
    expected = reliab.load(MODELS / "fyffe.csv")
    assert reliab.Model.from_table(table) == expected
    assert reliab.Model.from_table(table.convert_dtypes()) == expected
    assert reliab.Model.from_table(table.astype({"reliability": "float32"})) == expected
    assert reliab.Model.from_table(table.set_index(["subsystem", "component"])) == expected


def test_a_table_keeps_names_and_digits():
    names = ["007", "NA", 'a "b", c;\nd', "1,5", "Total", "#1", '="x"', "насос"]
    costs = [1.234, 1e22, 0.1 + 0.2, 1e-300, 123.456, 1, 2, 3]
    chances = np.random.default_rng(1).random(len(names)) ** 40
    table = pd.DataFrame(
        {"subsystem": names, "component": names, "unreliability": chances, "cost": costs}
    )
    model = reliab.Model.from_table(table)
    assert model.components == {name: (name,) for name in names}
    read = [s.get("components", [s])[0] for s in model.to_dict()["subsystems"]]
    assert [part["uses"]["cost"] for part in read] == costs
    assert [part["unreliability"] for part in read] == chances.tolist()


def test_a_table_with_gaps_lists_and_text():
    table = pd.DataFrame(
        {
            "subsystem": [7, None, None],
            "component": ["a, b", "c d", "e"],
            "reliability": 0.9,
            "after": [None, [], ["a, b", "c d"]],
            "maker": "Acme",
        }
    )
    with pytest.warns(reliab.ReaderWarning, match="maker") as caught:
        (subsystem,) = reliab.Model.from_table(table).to_dict()["subsystems"]
    assert caught[0].filename == __file__
    assert subsystem["name"] == "7"
    assert subsystem["components"][2]["after"] == ["a, b", "c d"]


def test_replace_leaves_the_original():
    model = small()
    changed = model.replace(name="new", k=2, min_units=2, max_units=5, mixing=False)
    pumps = changed.to_dict()["subsystems"][0]
    assert (changed.name, pumps["k"], pumps["max"], pumps["mixing"]) == ("new", 2, 5, False)
    assert model.replace(design={"valve": 3}).design()["valve"] == {"valve": 3}
    assert model == small()


def test_designs():
    model = small()
    design = model.design({"pumps": {"fine": 2}})
    assert design == {"pumps": {"plain": 0, "fine": 2}, "valve": {"valve": 1}}
    assert design.units("pumps") == 2
    assert "fan" not in design
    assert len({design, pickled(design), model.design()}) == 2


def test_a_design_from_another_model_is_matched_by_name():
    data = small().to_dict()
    data["subsystems"][0]["components"].reverse()
    design = small().design({"pumps": {"fine": 2}})
    assert reliab.Model.from_dict(data).uses(design) == {"cost": 11}


def test_crews_are_part_of_a_design():
    model = example("mellal-zio-weak")
    one_crew, two_crews = (model.design({"s1": 3}, crews={"s1": n}) for n in (1, 2))
    assert one_crew != two_crews
    assert pickled(two_crews).crews["s1"] == 2
    assert pickled(model).uses(two_crews)["cost"] == model.uses(one_crew)["cost"] + 15


@pytest.mark.parametrize(
    "counts", [{"fan": 1}, {"pumps": {"odd": 1}}, {"pumps": 2}, {"valve": -1}, {"valve": 2**32 + 1}]
)
def test_bad_designs(counts):
    with pytest.raises(reliab.ArgumentError):
        small().design(counts)
