//! The largest probability at which the Local Lemma holds for a dependency graph.
//!
//! `cargo run --release --example local_lemma -- grid:8,8`

use hatguess::{Budget, Digits, exact, formats, shearer};

fn main() -> hatguess::Result<()> {
    let spec = std::env::args().nth(1).unwrap_or("petersen".into());
    let graph = formats::read_one(&spec, Default::default())?.graph;
    match shearer::root(&graph, Digits::new(20)?, &Budget::default()) {
        Some(root) => {
            println!("events with probability below {} can all be avoided", exact::decimal(&root.bounds.lower))
        }
        None => println!("there are no events"),
    }
    Ok(())
}
