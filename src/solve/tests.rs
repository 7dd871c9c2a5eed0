//! Every method against plain SAT, on random tiny games.

use super::problem::Problem;
use super::reduce::{Core, twins};
use super::schedule::Ending;
use super::search::composer::{Composer, Composition, Finder, Tried};
use super::search::cover::{self, Choices, Cover};
use super::search::sat::{Answer, Solver};
use super::search::{group, lazy, local};
use super::wins::{compositions, local_search, quotient};
use super::*;
use crate::certificate::{Certificate, Claim};
use crate::game::Outcome;
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::oracle::{self, bears_win, game, graph, random_game, tables_win};
use fastrand::Rng;
use hatguess_check::rules::loss::formula::{Encoding, Extras, Formula};
use hatguess_check::rules::{self, EncodingFlags, Loss, Theorem, Win};

fn answer<'m>(game: &Game, encoding: &Encoding, meter: &'m Meter) -> Option<(Formula<'m>, Answer)> {
    let formula = Formula::new(game, encoding, meter).ok()?;
    let answer = Solver::new(&formula.clauses, true, 0, &Budget::default()).unwrap().solve(u64::MAX).unwrap();
    Some((formula, answer))
}

/// Flags by the bits of `choice`, whether or not they go together.
fn flags(choice: u8, fixed: &[Vertex], random: &mut Rng) -> EncodingFlags {
    let [slice, nested, diagonal, perfect, symmetry] = [0, 1, 2, 3, 4].map(|bit| choice >> bit & 1 == 1);
    let diagonal = if diagonal { random.usize(1..4) } else { 0 };
    EncodingFlags { fixed: fixed.to_vec(), slice, nested, diagonal, perfect, symmetry }
}

/// Checks the steps, replays a win, and gives the outcome.
fn checked(game: &Game, decision: Decision) -> bool {
    let budget = Budget::default();
    match decision {
        Decision::Won(steps, _) => {
            let certificate = Certificate::checked(Claim::Win(game.clone()), steps, Vec::new(), &budget).unwrap();
            assert!(tables_win(game, certificate.strategy(&budget).unwrap().tables(&budget).unwrap().bears()));
            true
        }
        Decision::Lost(steps, _) => {
            Certificate::checked(Claim::Lose(game.clone()), Vec::new(), steps, &budget).map(|_| false).unwrap()
        }
    }
}

/// A win by these compositions alone, with local search only on their parts.
fn composed(game: &Game, compositions: &[Composition]) -> Option<Vec<Win>> {
    let (tried, random, budget) = (&mut Tried::default(), Rng::with_seed(0), &Budget::default());
    let finders = &[wins::clique::find as Finder];
    Composer { finders, compositions, tried, memory: None, seconds: 0.05, steps: 2000, depth: 0, random, budget }
        .compose(game)
        .unwrap()
}

fn tiny_games(seed: u64, count: usize) -> impl Iterator<Item = (Game, bool)> {
    let mut random = Rng::with_seed(seed);
    let is_tiny =
        |game: &Game| cover::arrangements(game) <= 100 && game.graph().components().len() == 1 && game.graph().m() < 6;
    std::iter::repeat_with(move || random_game(&mut random, 5, 4))
        .filter(is_tiny)
        .take(count)
        .map(|game| (bears_win(&game), game))
        .map(|(won, game)| (game, won))
}

#[test]
fn no_encoding_refutes_a_won_game() {
    let (mut refuted, mut random) = ([0; 32], Rng::with_seed(9));
    let on_the_boundary = [
        ("complete:3", &[2, 3, 6][..]),
        ("path:3", &[2, 4, 2]),
        ("path:4", &[3]),
        ("path:4", &[2, 4, 4, 2]),
        ("star:3", &[8, 2, 2, 2]),
    ];
    let more_guesses = [game(graph("path:3"), &[3, 9, 3], &[1, 4, 1]), game(graph("path:2"), &[5], &[2, 3])];
    let on_the_boundary = on_the_boundary
        .map(|(spec, colors)| game(graph(spec), colors, &[1]))
        .into_iter()
        .chain(more_guesses)
        .map(|game| (game.clone(), bears_win(&game)));
    for (game, won) in tiny_games(1, 120).chain(on_the_boundary) {
        for set in 0..1u32 << game.graph().n() {
            let mut fixed: Vec<Vertex> = game.graph().vertices().filter(|v| set >> v & 1 == 1).collect();
            random.shuffle(&mut fixed);
            for (choice, count) in (0..).zip(&mut refuted) {
                let flags = flags(choice, &fixed, &mut random);
                let Ok(encoding) = Encoding::try_from(&flags) else { continue };
                match answer(&game, &encoding, &Meter::new(&Budget::default())) {
                    Some((_, Answer::Refuted(lrat))) => {
                        assert!(!won, "{game:?} {encoding:?}");
                        let step = Loss::Refutation(rules::Refutation {
                            bears: game.graph().vertices().collect(),
                            encoding: flags,
                            lrat,
                        });
                        checked(&game, Decision::Lost(vec![step], Method::Refutation));
                        *count += 1;
                    }
                    Some(_) => assert!(won || set != 0 || flags.diagonal > 0, "{game:?} {encoding:?}"),
                    None => {}
                }
            }
        }
    }
    // Whole or counted with 8 choices of the other flags, a slice with 4, and the diagonal with 2.
    assert_eq!(refuted.iter().filter(|&&count| count > 0).count(), 14, "{refuted:?}");
}

/// More bears never hurt a win, however many colours they have, and they push the counts past 2^32 and 2^64.
#[test]
fn no_encoding_refutes_a_won_game_that_is_padded() {
    let (mut random, mut built, mut refused) = (Rng::with_seed(10), 0, 0);
    for (small, _) in tiny_games(11, 400).filter(|(_, won)| *won) {
        let (n, more) = (small.graph().n() as Vertex, *random.choice(&[1, 2, 16, 28, 31, 32, 33, 64, 70]).unwrap());
        let h = *random.choice(&[1u64, 2, 2, 4, 5, 1 << 16, 1 << 31, 1 << 32, 1 << 63]).unwrap();
        let watched = random.u32(0..=n);
        let padding = (n..n + more).flat_map(|v| (0..watched).map(move |u| [u, v]));
        let edges: Vec<_> = small.graph().edges().chain(padding).collect();
        let padded = |list: &[crate::Natural], value: u64| [list, &vec![value.into(); more as usize]].concat();
        let graph = crate::Graph::new((n + more) as usize, &edges).unwrap();
        let game = Game::new(graph, padded(small.colors(), h), padded(small.guesses(), random.u64(..2))).unwrap();
        for choice in 0..32 {
            let fixed: Vec<Vertex> = match random.u8(..3) {
                0 => (0..n).collect(),
                1 => (n..n + more).collect(),
                _ => game.graph().vertices().filter(|_| random.bool()).collect(),
            };
            let meter = Meter::new(&Budget::default().with_memory(200_000));
            let encoding = Encoding::try_from(&flags(choice, &fixed, &mut random)).ok();
            match encoding.and_then(|encoding| answer(&game, &encoding, &meter)) {
                Some((_, answer)) => {
                    assert!(matches!(answer, Answer::Model(_)), "{game:?} {fixed:?} {choice}");
                    built += 1;
                }
                None => refused += 1,
            }
        }
    }
    assert!(built > 200 && refused > 200, "{built} {refused}");
}

#[test]
fn rules_and_searches_agree_with_plain_sat() {
    let (budget, mut random, mut found) = (Budget::default(), Rng::with_seed(2), [0; 7]);
    for (game, won) in tiny_games(3, 400) {
        assert_eq!(
            solve(&game, Options::new(false, 0), &budget).unwrap().outcome,
            if won { Outcome::Win } else { Outcome::Lose }
        );
        let table = |tables| {
            Decision::Won(vec![Win::table(game.graph().vertices().collect(), &game, tables)], Method::LocalSearch)
        };
        let group = group::draw(&game, &crate::graph::automorphisms(&game), &mut random);
        let by_local = |cover: Cover| {
            local::search(cover.covering(), 3000, &mut Rng::with_seed(1), &budget)
                .unwrap()
                .ok()
                .map(|taken| table(cover.tables(&taken)))
        };
        let plain = Choices::new(&game, &[]).unwrap();
        let super::Solver(context) = super::Solver::new(Options::default(), Memory::default());
        let decisions = [
            match decide::by_rules(&Problem::new(&game, &context), false, &mut Trials::default(), &budget).unwrap() {
                Ending::Decided(decision) => Some(decision),
                _ => None,
            },
            Cover::plain(&game, 1000).and_then(by_local),
            Cover::new(Choices::new(&game, &group).unwrap(), true).and_then(by_local),
            lazy::search(&plain, 200, 0, &budget).unwrap().0.map(table),
            Cover::new(Choices::new(&game, &group).unwrap(), true).and_then(|cover| {
                let edges = quotient::perfect_edges(&game, &mut random, &budget).unwrap();
                quotient::search(&cover, &edges, 1000, 0, &budget).unwrap().0.map(table)
            }),
            local_search::complete_twins(&game, plain.tables(&[]), &budget).unwrap().map(table),
            composed(&game, &compositions::COMPOSITIONS).map(|steps| Decision::Won(steps, Method::Joins)),
        ];
        for (count, decision) in found.iter_mut().zip(decisions) {
            *count += decision.map_or(0, |decision| {
                assert_eq!(checked(&game, decision), won, "{game:?}");
                1
            });
        }
    }
    assert!(found.iter().all(|&count| count > 10), "{found:?}");
}

/// The secret has fewer values than there are arrangements, and all of those are replayed.
#[test]
fn bets_on_a_sum_win_with_several_digits_and_guesses() {
    let context = super::Solver::new(Options::default().only(&["sums"]).unwrap(), Memory::default()).0;
    let by_sums = |game: &Game, seconds: f64| {
        let work = context::Work::for_a_win(seconds);
        context.decide_within(game, work, 1, &Budget::default()).unwrap().0
    };
    let octahedron = crate::Graph::new(6, &Vec::from_iter(graph("complete:6").edges().filter(|[u, v]| u / 2 != v / 2)));
    let won = [
        game(octahedron.unwrap(), &[5], &[1]),
        game(graph("cycle:4"), &[3], &[1]),
        game(graph("complete:4"), &[2, 4, 8, 8], &[1]),
        game(graph("complete:3"), &[6], &[2]),
    ];
    for game in won {
        assert!(checked(&game, by_sums(&game, 20.0).unwrap_or_else(|| panic!("{game:?}"))));
    }
    for (game, won) in tiny_games(12, 60) {
        assert!(by_sums(&game, 0.02).is_none_or(|decision| won && checked(&game, decision)), "{game:?}");
    }
}

#[test]
fn merging_twins_never_makes_a_won_game_lost() {
    let (budget, mut merged) = (Budget::default(), [0, 0]);
    for (game, won) in tiny_games(4, 300) {
        for core in twins::cores(&Core::whole(&game), &budget) {
            merged[usize::from(won)] += 1;
            let is_lost = oracle::inside(core.game.graph(), &core.game.ratios());
            assert!(!won || !is_lost, "{game:?}");
            if is_lost {
                let last = Loss::Prefixes(rules::Prefixes { bears: core.game.graph().vertices().collect() });
                checked(&game, core.lost(vec![last], Method::Twins));
            }
        }
    }
    assert!(merged.iter().all(|&count| count > 10), "{merged:?}");
}

#[test]
fn the_cited_theorems_agree_with_our_own_proofs() {
    let budget = Budget::default();
    let mixed = [4, 5].into_iter().flat_map(|n| oracle::arrangements(&vec![4; n]).collect::<Vec<_>>());
    let is_least = |h: &Vec<usize>| {
        (0..h.len())
            .all(|i| h.iter().le(h[i..].iter().chain(&h[..i])) && h.iter().le(h[i..].iter().chain(&h[..i]).rev()))
    };
    let mut random = Rng::with_seed(5);
    let longer = std::iter::repeat_with(|| (0..6).map(|_| [0, 0, 1, 1, 2, 3][random.usize(..6)]).collect()).take(30);
    for colors in mixed.filter(is_least).chain(longer).chain([vec![1; 6]]) {
        let colors: Vec<u32> = colors.iter().map(|&h| h as u32 + 2).collect();
        let game = game(graph(&format!("cycle:{}", colors.len())), &colors, &[1]);
        let outcome = solve(&game, Options::new(false, 0), &budget).unwrap().outcome;
        assert_ne!(outcome, Outcome::Unknown, "{colors:?}");
        let lost = outcome == Outcome::Lose;
        assert_eq!(Theorem::OneGuessCycles.refutes(&game), lost, "{colors:?}");
        assert!(lost || !Theorem::ThreeColorCycles.refutes(&game));
    }
}

#[test]
fn lrat_proofs_pass_another_checker_and_mutated_ones_fail() {
    let (game, meter) = (game(graph("cycle:4"), &[3, 3, 3, 4], &[1]), Meter::new(&Budget::default()));
    let encoding = Encoding::Whole(Extras { symmetry: true, perfect: false });
    let Some((formula, Answer::Refuted(lrat))) = answer(&game, &encoding, &meter) else { panic!("not refuted") };
    let numbers = |line: &String| line.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<i32>>();
    let coded = |literals: &[i32]| {
        literals
            .iter()
            .take_while(|&&l| l != 0)
            .map(|&l| 2 * (l.unsigned_abs() - 1) + u32::from(l < 0))
            .collect::<Vec<_>>()
    };
    let other_accepts = |lines: &[String]| {
        let clauses: Vec<_> = formula.clauses.iter().map(coded).collect();
        let steps: Vec<_> = lines.iter().map(|line| (false, coded(&numbers(line)[1..]))).collect();
        dratify::Checker::new(formula.clauses.variables() as u32, &clauses, true, true).check(&steps).ok
    };
    let accepts =
        |lines: &[String]| hatguess_check::rules::loss::formula::lrat::check(formula.clauses.clone(), lines).is_ok();
    assert!(accepts(&lrat) && other_accepts(&lrat) && !accepts(&lrat[..lrat.len() - 1]));
    let (mut random, mut refused) = (Rng::with_seed(6), 0);
    for _ in 0..200 {
        let (mut lines, index) = (lrat.clone(), random.usize(..lrat.len()));
        let mut words = numbers(&lines[index]);
        let place = random.usize(..words.len());
        words[place] = [-words[place], words[place] + 1, 0, i32::MIN][random.usize(..4)];
        lines[index] = words.iter().map(i32::to_string).collect::<Vec<_>>().join(" ");
        if !accepts(&lines) {
            refused += 1;
        } else if lines != lrat {
            assert!(other_accepts(&lines));
        }
    }
    assert!(refused > 150);
}

#[test]
fn each_composition_wins_when_replayed() {
    let (mut random, mut found) = (Rng::with_seed(11), [0; 7]);
    for game in std::iter::repeat_with(|| random_game(&mut random, 6, 5))
        .filter(|game| cover::arrangements(game) < 3000)
        .take(500)
    {
        // Branches are joined or hashed. The last one leaves a bear out, which takes no step.
        let rules = [Some("hint"), None, Some("substitution"), Some("join"), Some("two_colors"), Some("cone"), None];
        for ((count, composition), rule) in found.iter_mut().zip(compositions::COMPOSITIONS).zip(rules) {
            let Some(steps) = composed(&game, &[composition]) else { continue };
            *count += usize::from(rule.is_none_or(|rule| steps.iter().any(|step| step.entry().name == rule)));
            checked(&game, Decision::Won(steps, Method::Joins));
        }
    }
    assert!(found.iter().all(|&count| count > 10), "{found:?}");
}

fn is_accepted(game: &Game, steps: Vec<Loss>) -> bool {
    Certificate::checked(Claim::Lose(game.clone()), Vec::new(), steps, &Budget::default()).is_ok()
}

/// A win is replayed, and a loss needs its witness. Outside Shearer's region it also needs a refutation by SAT.
#[test]
fn the_transfer_decides_cycles_as_sat_does() {
    use crate::certificate::witness::transfer::Search;
    use hatguess_check::rules::loss::transfer::Cycle;
    let (mut random, mut wins, mut losses) = (Rng::with_seed(12), 0, 0);
    for round in 0..400 {
        let n = 3 + round % 3;
        let colors: Vec<u32> =
            (0..n).map(|_| [1, 2, 2, 3, 3, 3, 3, 3, 4, 4][random.usize(usize::from(round > 20)..10)]).collect();
        let guesses: Vec<u32> = colors
            .iter()
            .map(|&h| if h == 4 && random.u8(..4) == 0 { 2 } else { u32::from(random.u8(..30) > 0) })
            .collect();
        let (game, meter) = (game(graph(&format!("cycle:{n}")), &colors, &guesses), Meter::new(&Budget::default()));
        let cycle = Cycle::new(&game, &meter).unwrap();
        let brief = Meter::with_steps(&Budget::default(), 20_000_000);
        let mut search = Search::new(&cycle, &brief);
        let Ok(tables) = search.tables() else { continue };
        if let Some(tables) = tables {
            assert!(tables_win(&game, &tables), "{game:?}");
            wins += 1;
            continue;
        }
        let (bears, witness) = (game.graph().vertices().collect(), Some(search.witness(&meter).unwrap()));
        assert!(is_accepted(&game, vec![Loss::Transfer(rules::Transfer { bears, witness })]), "{game:?}");
        if !oracle::inside(game.graph(), &game.ratios()) {
            let formula =
                Formula::new(&game, &Encoding::Whole(Extras { symmetry: true, perfect: false }), &meter).unwrap();
            let mut solver = Solver::new(&formula.clauses, false, 0, &Budget::default()).unwrap();
            assert!(matches!(solver.solve(1_000_000).unwrap(), Answer::Refuted(_)), "{game:?}");
            losses += 1;
        }
    }
    assert!(wins > 100 && losses > 5, "{wins} {losses}");
}

#[test]
fn no_restriction_or_forcing_refutes_a_won_game() {
    let (mut random, mut refuted) = (Rng::with_seed(13), [0; 2]);
    for (game, won) in tiny_games(14, 300) {
        for _ in 0..40 {
            let mut bears: Vec<Vertex> = game.graph().vertices().collect();
            random.shuffle(&mut bears);
            let (gone, rest) = bears.split_at(random.usize(..=bears.len().min(2)));
            let point =
                |_| gone.iter().map(|&v| random.u32(..u32::try_from(&game.colors()[v as usize]).unwrap())).collect();
            let restrict = Loss::Restrict(rules::Restrict {
                bears: gone.to_vec(),
                colorings: (0..2 + 4 * (gone.len() / 2)).map(point).collect(),
            });
            let forcing =
                Loss::Forcing(rules::Forcing { bears: bears.clone(), removed: random.u32(2..4), witness: None });
            for (count, steps) in refuted
                .iter_mut()
                .zip([vec![restrict, Loss::Prefixes(rules::Prefixes { bears: rest.to_vec() })], vec![forcing]])
            {
                let is_refuted = is_accepted(&game, steps.clone());
                assert!(!(won && is_refuted), "{game:?} {steps:?}");
                *count += usize::from(is_refuted);
            }
        }
    }
    assert!(refuted.iter().all(|&count| count > 30), "{refuted:?}");
    // These are won with nothing to spare, or nearly so.
    for (spec, colors) in
        [("bipartite:2,2", &[3][..]), ("bipartite:3,3", &[3]), ("star:3", &[8, 2, 2, 2]), ("star:2", &[4, 2, 2])]
    {
        let won = game(graph(spec), colors, &[1]);
        let removed = won.graph().degree(0) as u32;
        assert!(
            !is_accepted(
                &won,
                vec![Loss::Forcing(rules::Forcing { bears: won.graph().vertices().collect(), removed, witness: None })]
            ),
            "{spec}"
        );
    }
}

#[test]
fn cases_must_leave_nothing_out() {
    use super::technique::{Progress, Search};
    let lost = game(graph("cycle:5"), &[3], &[1]);
    let whole = Encoding::Whole(Extras { symmetry: true, perfect: false });
    let mut search = losses::cases::Cases::new(Core::whole(&lost).into(), whole, Some(1500));
    let Progress::Decided(Decision::Lost(steps, _)) = search.run(1e3, 0, &Budget::default()).unwrap().progress else {
        panic!()
    };
    let [Loss::Cases(rules::Cases { bears, encoding, cases })] = &steps[..] else { panic!() };
    assert!(cases.len() > 1 && is_accepted(&lost, steps.clone()));
    for index in [0, cases.len() / 2, cases.len() - 1] {
        let fewer = [&cases[..index], &cases[index + 1..]].concat();
        assert!(!is_accepted(
            &lost,
            vec![Loss::Cases(rules::Cases { bears: bears.clone(), encoding: encoding.clone(), cases: fewer })]
        ));
    }
}
