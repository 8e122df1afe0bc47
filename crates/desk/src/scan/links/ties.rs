//! Works out from the followed links what goes with what.

use stores::{Layer, Tie};

use super::{Links, Seek};
use crate::scan::{
    Basis, Claim,
    hit::{Evidence, Hit, Ties},
};

impl Links {
    pub(super) fn tie(&self, hits: &mut [Hit]) {
        for position in 0..hits.len() {
            hits[position].ties = self.ties(position, hits);
        }
        // Followers mostly come after their leaders, so few rounds are needed.
        while (0..hits.len()).fold(false, |grew, position| self.inherit(position, hits) | grew) {}
        for position in 0..hits.len() {
            hits[position].ties.hangs_by = self.hangs_by(&hits[position], hits);
        }
    }

    /// The links at which the record can follow, each with the hits that it would follow.
    fn followed<'a>(&'a self, position: usize, hit: &'a Hit) -> impl Iterator<Item = (&'a Seek, Vec<usize>)> {
        let seeks = hit.seeks.iter().filter(|seek| seek.may_follow && !hit.is_standing);
        let followed = seeks.filter_map(|seek| Some((seek, self.leaders(seek)?)));
        followed.filter(move |(_, leaders)| !leaders.contains(&position))
    }

    fn ties(&self, position: usize, hits: &[Hit]) -> Ties {
        let hit = &hits[position];
        let mut ties = Ties { evidence: own_evidence(hit), ..Ties::default() };
        for (seek, leaders) in self.followed(position, hit) {
            if let &[only] = leaders.as_slice()
                && hit.is_vector_row
                && self.is_part(seek)
                && !hits[only].is_a_person
            {
                ties.vector_of.get_or_insert(only);
            }
            ties.follows.push(leaders);
        }
        for seek in hit.seeks.iter().filter(|seek| self.table.rows[seek.link].link.prune) {
            let sources = seek.values.iter().filter_map(|(value, leaf)| Some((*leaf, self.free(seek.link, value)?)));
            ties.prunes.extend(sources.filter(|(_, it)| !it.hits.is_empty()).map(|(leaf, it)| (leaf, it.hits.clone())));
        }
        ties
    }

    /// Takes over the claim and the evidence of leaders that are certainly the person's. Says whether that was news.
    fn inherit(&self, position: usize, hits: &mut [Hit]) -> bool {
        let hit = &hits[position];
        let (mut leader, mut evidence, mut is_led) = (hit.ties.leader, hit.ties.evidence, false);
        for (seek, leaders) in self.followed(position, hit) {
            if !leaders.iter().all(|leader| hits[*leader].is_claimed()) {
                continue;
            }
            is_led = true;
            // An edge cannot stay without its end, so it takes the end's decision.
            if leader.is_none() || !self.is_part(seek) {
                leader = leaders.first().copied();
            }
            if self.is_part(seek) {
                let inherited = leaders.iter().map(|leader| hits[*leader].ties.evidence).min();
                let floor = if hit.layer == Layer::Memory { Evidence::Strong } else { Evidence::Weak };
                evidence =
                    evidence.max(inherited.filter(|it| *it > Evidence::Nothing).map_or(evidence, |it| it.max(floor)));
            }
        }
        let is_news = is_led && !hit.is_claimed() || evidence > hit.ties.evidence;
        let hit = &mut hits[position];
        if is_led && !hit.is_claimed() {
            hit.claim = Some(Claim::certain(Basis::Link));
        }
        (hit.ties.leader, hit.ties.evidence) = (leader, evidence);
        is_news
    }

    /// The store would take this record along with one of the person's, or refuse. A mention in the same field
    /// already gets it a decision.
    fn hangs_by(&self, hit: &Hit, hits: &[Hit]) -> Vec<usize> {
        let seeks = hit.seeks.iter().filter(|seek| self.table.rows[seek.link].link.tie == Tie::Enforced);
        let is_sure = |leaders: Vec<usize>| !leaders.is_empty() && leaders.iter().all(|at| hits[*at].is_claimed());
        let tied =
            seeks.filter(|seek| !hit.is_claimed() && !hit.is_standing && self.leaders(seek).is_some_and(is_sure));
        let leaves = tied.flat_map(|seek| &seek.values).map(|(_, leaf)| *leaf);
        leaves.filter(|leaf| !hit.texts.iter().any(|text| text.leaf == *leaf && text.has_finding())).collect()
    }

    /// Whether the link makes a record part of its leader, as against merely joined to it or kept up by it.
    fn is_part(&self, seek: &Seek) -> bool {
        let link = &self.table.rows[seek.link].link;
        link.tie != Tie::Edge && !link.support
    }
}

fn own_evidence(hit: &Hit) -> Evidence {
    match hit.claim.filter(|claim| claim.is_certain()).map(|claim| claim.basis) {
        None | Some(Basis::Link | Basis::Copy | Basis::Cache | Basis::Survivor | Basis::Returned) => Evidence::Nothing,
        // Someone else may have stated the fact on an edge that only ends at the person.
        Some(Basis::Node) if hit.layer == Layer::GraphEdge => Evidence::Nothing,
        Some(_) if hit.layer == Layer::Cache => Evidence::Nothing,
        Some(_) if hit.layer == Layer::History => Evidence::Weak,
        Some(_) => Evidence::Strong,
    }
}
