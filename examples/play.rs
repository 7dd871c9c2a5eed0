//! Builds a strategy for a ratio on a graph of one's own, and plays one arrangement.
//!
//! `cargo run --release --example play`

use hatguess::{Budget, Graph, Natural, construct, exact};

fn main() -> hatguess::Result<()> {
    let names = ["Ann", "Bob", "Cy", "Di"].map(String::from).into();
    let graph = Graph::new(4, &[[0, 1], [1, 2], [2, 0], [2, 3]])?.with_names(names)?;
    let budget = Budget::default();
    let verdict = construct::for_ratio(&graph, &exact::parse_fraction("7/2")?, &budget)?;
    println!("{}", verdict.reason);
    if let Some(certificate) = verdict.certificate {
        println!("{}", certificate.claim());
        let hats = [1u8, 5, 0, 2].map(Natural::from);
        for v in certificate.strategy(&budget)?.play(&hats)?.correct() {
            println!("{} is right", graph.name(v));
        }
    }
    Ok(())
}
