//! The hat guessing numbers of the first few wheels, each with its proof in a file.
//!
//! `cargo run --release --example hat_numbers`

use hatguess::{Budget, graph, solve};
use std::path::Path;
use std::time::Duration;

fn main() -> hatguess::Result<()> {
    for rim in 3..=6 {
        let budget = Budget::default().with_timeout(Duration::from_secs(5));
        let number = solve::number(&graph::family(&format!("wheel:{rim}"))?, 1, Default::default(), &budget)?;
        number.certificate.save(Path::new(&format!("wheel{rim}.json")))?;
        println!("wheel:{rim}: from {} to {}, won by {}", number.lower, number.upper, number.lower_method.name());
    }
    Ok(())
}
