//! Cuts a circuit into clusters, which are sets of gates that can be placed on their own.
//!
//! Nothing here depends on chance, so it is done once and all chains share it.

use super::assembly::shelved_together;
use crate::model::{GateId, Layout};
use crate::place::detail::anneal::AnnealTuning;
use crate::place::global::grow;
use crate::place::legalise::{is_too_crowded_to_push, legalise, shelved_in_order};
use crate::place::netlist::{Cost, FlatNetlist, Incumbent, NetlistBuilder};
use crate::place::{Scored, Stopped, Task};
use crate::problem::Problem;
use crate::score::min_net_lengths;
use std::cmp::Reverse;
use std::sync::OnceLock;

pub struct Cluster<'a> {
    pub netlist: &'a FlatNetlist,
    /// A first legal layout, where one comes cheaply.
    pub first: &'a Incumbent,
    /// Whether it has fixed gates or is the whole circuit, and so is not to be shifted afterwards.
    pub is_anchored: bool,
}

pub struct Clustering<'a> {
    pub clusters: Vec<Cluster<'a>>,
    /// Their first layouts together, and the same as the scorer found it.
    pub layout: &'a Layout,
    pub scored: Option<&'a Scored>,
}

/// What a clustering is made of. For a large circuit each takes a while, so a run can be stopped
/// between one and the next.
#[derive(Default)]
pub struct Stages {
    /// Each with whether it is anchored.
    netlists: OnceLock<Vec<(FlatNetlist, bool)>>,
    min_lengths: OnceLock<Vec<i64>>,
    firsts: OnceLock<Vec<Incumbent>>,
    together: OnceLock<(Layout, Option<Scored>)>,
}

impl Stages {
    /// With `is_split`, the connected components from the largest down, after one cluster of all
    /// those that have fixed gates. Otherwise all the gates are one cluster.
    pub async fn clustering(
        &self,
        task: &Task,
        tuning: &AnnealTuning,
        is_split: bool,
    ) -> Result<Clustering<'_>, Stopped> {
        let problem = task.problem();
        let netlists = self.netlists.get_or_init(|| netlists(problem, is_split));
        task.pause_if_large().await?;
        let min_lengths = self.min_lengths.get_or_init(|| min_net_lengths(problem));
        task.pause_if_large().await?;
        let firsts = self.firsts.get_or_init(|| {
            netlists.iter().map(|(netlist, _)| first(task, tuning, netlist, min_lengths)).collect()
        });
        task.pause_if_large().await?;

        let clusters = netlists.iter().zip(firsts);
        let clusters = Vec::from_iter(clusters.map(|((netlist, is_anchored), first)| Cluster {
            netlist,
            first,
            is_anchored: *is_anchored,
        }));
        let (layout, scored) = self.together.get_or_init(|| {
            let layout = shelved_together(problem, &clusters, firsts, task.shelved().clone());
            (layout.clone(), Scored::new(problem, layout))
        });
        Ok(Clustering { clusters, layout, scored: scored.as_ref() })
    }
}

fn netlists(problem: &Problem, is_split: bool) -> Vec<(FlatNetlist, bool)> {
    let mut builder = NetlistBuilder::new(problem);
    let is_fixed = |&gate: &GateId| problem.circuit.gate(gate).fixed.is_some();
    let components = builder.components().into_iter();
    let (anchored, mut free): (Vec<_>, Vec<_>) =
        components.partition(|gates| !is_split || gates.iter().any(is_fixed));
    free.sort_by_key(|gates| Reverse(gates.len()));
    let anchored = (!anchored.is_empty()).then(|| (anchored.concat(), true));
    let all = anchored.into_iter().chain(free.into_iter().map(|gates| (gates, false)));
    all.map(|(gates, is_anchored)| (builder.netlist(&gates), is_anchored)).collect()
}

fn first(
    task: &Task,
    tuning: &AnnealTuning,
    netlist: &FlatNetlist,
    min_lengths: &[i64],
) -> Incumbent {
    let lengths = Vec::from_iter(netlist.net_ids.iter().map(|net| min_lengths[net.index()] as f64));
    let mut first = Incumbent { found: None, bound: Cost::of_lengths(netlist, &lengths) };
    let start = netlist.locations_in(task.start().unwrap_or(task.shelved()));
    let quick = match task.start() {
        Some(_) => None,
        None if task.shelves_fit() => Some(start.clone()),
        None => shelved_in_order(netlist, &netlist.centres_of(&start)),
    };
    let legal = quick.or_else(|| legalise(netlist, &start));
    let is_sparse = netlist.degree() <= tuning.max_degree_for_growth;
    let grown = (is_sparse && !is_too_crowded_to_push(netlist)).then(|| grow(netlist));
    legal.into_iter().chain(grown.flatten()).for_each(|legal| first.offer(netlist, &legal));
    first
}
