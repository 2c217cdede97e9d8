//! Writes one value in several bases, and reads it back.
//!
//!     cargo run --example every_base -- 820

use penney::{AnyBase, Base, Error, Number};

fn main() -> Result<(), Error> {
    let value: Number = std::env::args()
        .nth(1)
        .as_deref()
        .unwrap_or("820")
        .parse()?;
    let bases = [
        Base::gaussian(-1, 1)?.into(),
        Base::integer(-2)?.into(),
        Base::integer(3)?.with_digits(-1..=1, None)?.into(),
        AnyBase::rational(3, 2)?,
        AnyBase::bijective(26)?,
        AnyBase::non_adjacent(&Base::integer(2)?, 2)?,
        AnyBase::golden(),
    ];
    for base in bases {
        match base.expansion(value.clone()) {
            Ok(expansion) => {
                let again = base.parse_value(&expansion.to_string())?;
                println!("{base:>16}  {expansion} = {again}");
            }
            Err(error) => println!("{base:>16}  {error}"),
        }
    }
    Ok(())
}
