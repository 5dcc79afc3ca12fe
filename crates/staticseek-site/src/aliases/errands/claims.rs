//! How surely each page serves one errand.

/// The pages that get an errand: so many at most, and each nearly as sure as the first.
const MOST_PAGES: usize = 3;
const NEARLY: f32 = 0.8;

#[derive(Clone)]
pub(super) struct Claim {
    pub page: usize,
    /// From 0 to 1.
    pub strength: f32,
    /// Where in the page the answer is, if that is known.
    pub anchor: String,
}

#[derive(Clone, Default)]
pub(super) struct Claims(pub Vec<Claim>);

impl Claims {
    pub fn has(&self, page: usize) -> bool {
        self.0.iter().any(|claim| claim.page == page)
    }

    /// Adds a sign that is in one of a page's names. Those repeat each other, so only the strongest counts. Pages must
    /// come in order.
    pub fn offer(&mut self, claim: Claim) {
        match self.0.last_mut().filter(|last| last.page == claim.page) {
            Some(last) if last.strength < claim.strength => *last = claim,
            Some(_) => {}
            None => self.0.push(claim),
        }
    }

    /// Adds a sign of another kind. It takes away its share of the doubt that the others leave.
    pub fn strengthen(&mut self, page: usize, strength: f32) {
        match self.0.iter_mut().find(|claim| claim.page == page) {
            Some(claim) => claim.strength += (1.0 - claim.strength) * strength,
            None => self.0.push(Claim {
                page,
                strength,
                anchor: String::new(),
            }),
        }
    }

    /// Leaves the strongest, in order.
    pub fn keep_best(&mut self) {
        self.0.sort_by(|a, b| b.strength.total_cmp(&a.strength));
        self.0.truncate(MOST_PAGES);
        let best = self.0.first().map_or(0.0, |claim| claim.strength);
        self.0.retain(|claim| claim.strength >= NEARLY * best);
    }
}
