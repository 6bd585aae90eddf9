//! [`Cases`] as a proptest strategy.

use proptest::arbitrary::Arbitrary;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::{Case, Cases};

/// Tries the simpler cases in turn, and starts again from each one that still fails.
pub struct Shrinker {
    failing: Case,
    trial: Option<Case>,
    untried: Box<dyn Iterator<Item = Case>>,
}

impl ValueTree for Shrinker {
    type Value = Case;

    fn current(&self) -> Case {
        self.trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failing) = self.trial.take() {
            self.untried = Box::new(failing.simpler());
            self.failing = failing;
        }
        self.trial = self.untried.next();
        self.trial.is_some()
    }

    fn complicate(&mut self) -> bool {
        let was_trying = self.trial.is_some();
        if was_trying {
            self.trial = self.untried.next();
        }
        was_trying
    }
}

impl Strategy for Cases {
    type Tree = Shrinker;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let failing = self.sample(proptest::num::u64::ANY.new_tree(runner)?.current());
        Ok(Shrinker { untried: Box::new(failing.simpler()), failing, trial: None })
    }
}

/// Draws from [`Cases::new`].
impl Arbitrary for Case {
    type Parameters = ();
    type Strategy = Cases;

    fn arbitrary_with((): ()) -> Cases {
        Cases::new()
    }
}
