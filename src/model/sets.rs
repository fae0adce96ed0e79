//! Union-find, for connected components of pins and of gates.

use super::Lists;

#[derive(Clone, Debug)]
pub struct DisjointSets {
    parent: Vec<u32>,
}

impl DisjointSets {
    pub fn new(count: usize) -> Self {
        Self { parent: (0..count as u32).collect() }
    }

    /// The lowest member of the set that holds `member`.
    pub fn root(&mut self, mut member: usize) -> usize {
        while self.parent[member] as usize != member {
            self.parent[member] = self.parent[self.parent[member] as usize];
            member = self.parent[member] as usize;
        }
        member
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parent[a.max(b)] = a.min(b) as u32;
    }

    /// The members of each set in rising order, and the sets in order of their lowest member.
    pub fn into_lists(mut self) -> Lists<u32> {
        let mut set_of = vec![0; self.parent.len()];
        let mut count = 0;
        for member in 0..set_of.len() {
            let root = self.root(member);
            set_of[member] = if root == member { count } else { set_of[root] };
            count += usize::from(root == member);
        }
        Lists::grouped(count, set_of.into_iter().zip(0..))
    }
}
