//! Statements about the part of a word that is still to be read.
//!
//! A *thread* is a state of a look-around's automaton with a condition. It succeeds if the state
//! leads to that automaton's end along what is read next, and the condition holds. A *claim* says
//! that one of some threads succeeds. A *condition* says that some claims are true and that one is
//! false; several false claims merge into one.
//!
//! Claims and conditions are numbered, so equal ones compare at once.

use crate::machine::interner::Interner;

pub(super) type Claim = u32;
pub(super) type Condition = u32;
/// A state and a condition.
pub(super) type Thread = [u32; 2];

/// The state of a thread that has reached its end, so that only its condition is left.
pub(super) const ARRIVED: u32 = u32::MAX;
pub(super) const FALSE: Claim = 0;
pub(super) const TRUE: Claim = 1;
pub(super) const ALWAYS: Condition = 0;

pub(super) struct Claims {
    /// The sorted threads of each claim.
    claims: Interner,
    /// The false claim of each condition, and then its true ones, sorted.
    conditions: Interner,
    /// The truth of each if the word ends here.
    claim_at_end: Vec<bool>,
    condition_at_end: Vec<bool>,
    /// The numbers written so far, for the limit on steps.
    pub(super) steps: usize,
}

impl Claims {
    pub(super) fn new() -> Self {
        let mut claims = Interner::new();
        let mut conditions = Interner::new();
        claims.intern(&[]);
        claims.intern(&[ARRIVED, ALWAYS]);
        conditions.intern(&[FALSE]);
        let claim_at_end = vec![false, true];
        Self { claims, conditions, claim_at_end, condition_at_end: vec![true], steps: 0 }
    }

    pub(super) fn bytes(&self) -> usize {
        self.claims.bytes() + self.conditions.bytes()
    }

    pub(super) fn threads(&self, claim: Claim) -> &[Thread] {
        self.claims.get(claim).as_chunks().0
    }

    /// The false claim and the true ones.
    pub(super) fn parts(&self, condition: Condition) -> (Claim, &[Claim]) {
        let parts = self.conditions.get(condition);
        (parts[0], &parts[1..])
    }

    pub(super) fn holds_at_end(&self, condition: Condition) -> bool {
        self.condition_at_end[condition as usize]
    }

    pub(super) fn claim(&mut self, mut threads: Vec<Thread>) -> Claim {
        self.steps += threads.len();
        if threads.contains(&[ARRIVED, ALWAYS]) {
            return TRUE;
        }
        threads.sort_unstable();
        // A thread adds nothing to one in the same state that has no condition.
        threads.dedup_by(|next, kept| next == kept || *kept == [next[0], ALWAYS]);
        let claim = self.claims.intern(threads.as_flattened());
        if claim as usize == self.claim_at_end.len() {
            let succeeds =
                |&[state, condition]: &Thread| state == ARRIVED && self.holds_at_end(condition);
            self.claim_at_end.push(threads.iter().any(succeeds));
        }
        claim
    }

    /// The condition, unless it plainly cannot hold.
    pub(super) fn condition(
        &mut self,
        denied: Claim,
        mut required: Vec<Claim>,
    ) -> Option<Condition> {
        self.steps += 1 + required.len();
        required.retain(|&claim| claim != TRUE);
        required.sort_unstable();
        required.dedup();
        let is_denied = |&claim: &Claim| {
            let mut threads = self.threads(claim).iter();
            threads.all(|thread| self.threads(denied).binary_search(thread).is_ok())
        };
        if denied == TRUE || required.iter().any(is_denied) {
            return None;
        }
        let at_end = |&claim: &Claim| self.claim_at_end[claim as usize];
        let holds_at_end = !at_end(&denied) && required.iter().all(at_end);
        required.insert(0, denied);
        let condition = self.conditions.intern(&required);
        if condition as usize == self.condition_at_end.len() {
            self.condition_at_end.push(holds_at_end);
        }
        Some(condition)
    }

    /// A condition with one more claim, which must be false if it is `negated`.
    pub(super) fn and(
        &mut self,
        condition: Condition,
        claim: Claim,
        negated: bool,
    ) -> Option<Condition> {
        let (mut denied, required) = self.parts(condition);
        let mut required = required.to_vec();
        if negated {
            denied = self.claim([self.threads(denied), self.threads(claim)].concat());
        } else {
            required.push(claim);
        }
        self.condition(denied, required)
    }
}
