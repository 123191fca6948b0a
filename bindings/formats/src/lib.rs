//! The files of eliminant: curves and sites in, pictures out.
//!
//! ```
//! use eliminant_formats::{Drawing, read_sites};
//!
//! let sites = read_sites("id,x,y,r\nsun,0,0,10\nmoon,30,5,2")?;
//! let curves = sites.iter().map(|site| site.curve()).collect::<Result<Vec<_>, _>>()?;
//! let drawing = Drawing::new(sites.iter().map(|site| site.id.as_str()).zip(&curves))?;
//! assert!(drawing.to_svg()?.contains(">moon</text>"));
//! # Ok::<(), eliminant_formats::Error>(())
//! ```
#![forbid(unsafe_code)]

mod destination;
mod error;
mod sites;
mod svg;
mod text;

pub use destination::Destination;
pub use error::{Error, Result};
pub use sites::{MAX_DIGITS, Shape, Site, read_sites};
pub use svg::{Drawing, Pen};
pub use text::{Text, with_plain_line_ends};
