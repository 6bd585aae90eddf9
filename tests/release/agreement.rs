//! When two answers to one question agree.

use encircle::parse_number;
use encircle::rug::Rational;
use serde_json::Value;

fn number(object: &Value, key: &str) -> Rational {
    parse_number(object[key].as_str().expect(key)).unwrap()
}

fn discs_meet(a: &Value, b: &Value) -> bool {
    let apart = |key| (number(a, key) - number(b, key)).square();
    apart("re") + apart("im") <= (number(a, "radius") + number(b, "radius")).square()
}

fn ranges_meet(a: &Value, b: &Value) -> bool {
    number(a, "lower") <= number(b, "upper") && number(b, "lower") <= number(a, "upper")
}

/// Every member of `stored` is in `today`. Enclosures meet, a reason may be worded anew, and all
/// else is equal.
pub fn assert_agrees(stored: &Value, today: &Value, place: &str) {
    match (stored, today) {
        (Value::Object(old), Value::Object(new)) => {
            let enclosure: &[&str] = if old.contains_key("radius") && !old.contains_key("shape") {
                assert!(discs_meet(stored, today), "{place}: {stored} misses {today}");
                &["re", "im", "radius"]
            } else if old.contains_key("lower") {
                assert!(ranges_meet(stored, today), "{place}: {stored} misses {today}");
                &["lower", "upper"]
            } else {
                &[]
            };
            for (key, value) in old.iter().filter(|(key, _)| !enclosure.contains(&key.as_str())) {
                let place = format!("{place}.{key}");
                let now = new.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                match key.as_str() {
                    "reason" => assert!(now.is_string(), "{place} is {now}"),
                    _ => assert_agrees(value, now, &place),
                }
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert_eq!(old.len(), new.len(), "the length of {place}");
            for (index, (old, new)) in old.iter().zip(new).enumerate() {
                assert_agrees(old, new, &format!("{place}[{index}]"));
            }
        }
        _ => assert_eq!(stored, today, "{place}"),
    }
}

#[test]
#[should_panic(expected = "misses")]
fn discs_that_miss_each_other_do_not_agree() {
    let disc = |re| serde_json::json!([{"re": re, "im": "0", "radius": "0.1"}]);
    assert_agrees(&disc("1"), &disc("1.21"), "discs");
}
