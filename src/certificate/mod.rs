//! Claims with their proofs. The checker that decides on them is the crate `hatguess-check`.

mod naming;
mod outline;
mod stored;
pub(crate) mod witness;

#[doc(inline)]
pub use hatguess_check::Claim;
pub(crate) use stored::write_json;
pub use stored::{SCHEMA, Stored};

use crate::error::invalid;
use crate::game::{Strategy, Tables};
use crate::meter::Meter;
use crate::{Budget, Result};
use hatguess_check::rules::{Loss, Theorem, Win};
use std::borrow::Cow;

/// A claim with its proof. Every certificate that this crate returns has passed [`Certificate::verify`].
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    pub(crate) claim: Claim,
    pub(crate) win: Vec<Win>,
    pub(crate) loss: Vec<Loss>,
}

type Steps<'a> = (Cow<'a, [Win]>, Cow<'a, [Loss]>);

impl Certificate {
    /// Checks a new proof, so that none leaves the crate unchecked. Games that it holds several times become lemmas.
    pub(crate) fn checked(claim: Claim, mut win: Vec<Win>, mut loss: Vec<Loss>, budget: &Budget) -> Result<Self> {
        if win.iter().any(|step| !step.parts().is_empty()) {
            win = witness::completed_win(&win, &Meter::new(budget))?.into_owned();
        }
        naming::name_lemmas(&mut win, &mut loss)?;
        let certificate = Self { claim, win, loss };
        certificate.verify(budget).map(|()| certificate)
    }

    /// The certificate of winning tables. Losing ones are rejected, with an arrangement.
    pub fn from_tables(tables: Tables, budget: &Budget) -> Result<Self> {
        let (game, bears) = tables.into_parts();
        let step = Win::table(game.graph().vertices().collect(), &game, bears);
        Self::checked(Claim::Win(game), vec![step], Vec::new(), budget)
    }

    /// The steps of the win and of the loss with all their witnesses, so that they can serve in another proof.
    pub(crate) fn completed(&self, budget: &Budget) -> Result<Steps<'_>> {
        let meter = Meter::new(budget);
        Ok((witness::completed_win(&self.win, &meter)?, witness::completed_loss(&self.claim, &self.loss, &meter)?))
    }

    /// What is claimed.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The published theorems that the proof cites and does not prove.
    pub fn citations(&self) -> Vec<&'static str> {
        Theorem::sources(theorems(&self.loss))
    }

    /// Checks the proof. One that fails gives [`Error::Rejected`](crate::Error::Rejected), with the step.
    pub fn verify(&self, budget: &Budget) -> Result<()> {
        self.accepted_citations(budget).map(drop)
    }

    /// Checks the proof, and gives the published theorems that the checker took on trust.
    pub fn accepted_citations(&self, budget: &Budget) -> Result<Vec<&'static str>> {
        let (win, loss) = self.completed(budget)?;
        let cited = Theorem::sources(hatguess_check::check(&self.claim, &win, &loss, &Meter::new(budget))?);
        assert_eq!(cited, self.citations(), "the steps show every citation that the checker accepts");
        Ok(cited)
    }

    /// The winning strategy, which is checked first. For bounds, it is that of the lower end.
    ///
    /// ```
    /// use hatguess::{Budget, construct};
    ///
    /// let budget = Budget::default();
    /// let old = construct::p3(&5u8.into(), &2u8.into(), &budget)?;
    /// let strategy = old.strategy(&budget)?;
    /// assert!(!strategy.play(&[0u8, 3, 1].map(Into::into))?.correct().is_empty());
    /// # Ok::<(), hatguess::Error>(())
    /// ```
    pub fn strategy(&self, budget: &Budget) -> Result<Strategy> {
        let meter = Meter::new(budget);
        hatguess_check::check_win(&self.claim, &witness::completed_win(&self.win, &meter)?, &meter)?
            .ok_or_else(|| invalid!("this certificate holds no strategy: it says that {}", self.claim))
    }
}

/// The theorems that some steps cite, themselves or in the steps that they hold.
pub(crate) fn theorems(steps: &[Loss]) -> Vec<Theorem> {
    let of_step = |step: &Loss| match step {
        Loss::Citation(step) => vec![step.theorem],
        Loss::Embedding(step) => theorems(&step.game.loss),
        _ => theorems(step.steps()),
    };
    let mut all: Vec<Theorem> = steps.iter().flat_map(of_step).collect();
    all.sort_by_key(|&theorem| theorem as u8);
    all.dedup();
    all
}
