//! The serde forms. They hold exact text, and reading one checks everything again.
//!
//! | Type | Form |
//! | --- | --- |
//! | `Polynomial` | its printed text |
//! | `Univariate` | its coefficients as decimal strings, lowest first |
//! | `RealAlgebraic` | `polynomial` as above, and `low` and `high` as fractions in strings |

use crate::{Polynomial, RealAlgebraic, Univariate, parse_number};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

impl Serialize for Univariate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.coefficients().iter().map(ToString::to_string))
    }
}

impl<'de> Deserialize<'de> for Univariate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let integer = |text: &String| {
            text.parse::<rug::Integer>()
                .map_err(|_| D::Error::custom(format!("the coefficient {text:?} is not an integer")))
        };
        let coefficients =
            Vec::<String>::deserialize(deserializer)?.iter().map(integer).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::new(coefficients))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "RealAlgebraic")]
struct Isolated<'a> {
    polynomial: Cow<'a, Univariate>,
    low: String,
    high: String,
}

impl Serialize for RealAlgebraic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (low, high) = self.interval();
        Isolated {
            polynomial: Cow::Borrowed(self.polynomial()),
            low: low.to_string(),
            high: high.to_string(),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RealAlgebraic {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Isolated { polynomial, low, high } = Isolated::deserialize(deserializer)?;
        let read = || Self::new(&polynomial, parse_number(&low)?, parse_number(&high)?);
        read().map_err(D::Error::custom)
    }
}
