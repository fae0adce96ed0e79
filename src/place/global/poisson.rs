//! Solves Poisson's equation on a rectangle with insulated walls, by multigrid.
//!
//! Relaxation sets each bin's potential from its four neighbours'. That soon removes errors that
//! change from bin to bin, but takes very long over smooth ones. On a grid with half as many bins
//! each way a smooth error looks rougher, so what is left is handed down to such a grid, and so on.
//! Going down to the coarsest grid and back up is a *V-cycle*, and takes time linear in the bins.
//!
//! The charge changes little between calls, so one V-cycle from the last answer is enough.

/// One resolution. Its arrays have a border of one entry all round, which mirrors the edge.
struct Level {
    counts: [usize; 2],
    /// One over the squared bin side, along each axis.
    coupling: [f32; 2],
    potential: Vec<f32>,
    charge: Vec<f32>,
}

pub struct Poisson {
    /// Finest first.
    levels: Vec<Level>,
}

impl Poisson {
    /// `counts` are powers of two.
    pub fn new(mut counts: [usize; 2], mut bin: [f32; 2]) -> Self {
        let mut levels = Vec::new();
        while counts[0].max(counts[1]) > 1 {
            let zeros = vec![0.0; (counts[0] + 2) * (counts[1] + 2)];
            let coupling = [0, 1]
                .map(|axis| if counts[axis] > 1 { (bin[axis] * bin[axis]).recip() } else { 0.0 });
            levels.push(Level { counts, coupling, potential: zeros.clone(), charge: zeros });
            (counts, bin) = (counts.map(|count| count.div_ceil(2)), bin.map(|side| 2.0 * side));
        }
        Self { levels }
    }

    /// The distance between rows of the arrays.
    pub fn stride(&self) -> usize {
        self.levels[0].stride()
    }

    /// The right-hand side. It must add up to zero.
    pub fn charge_mut(&mut self) -> &mut [f32] {
        &mut self.levels[0].charge
    }

    pub fn potential(&self) -> &[f32] {
        &self.levels[0].potential
    }

    /// Brings the potential closer to `-laplacian(potential) = charge`.
    pub fn cycle(&mut self) {
        for depth in 1..self.levels.len() {
            let (finer, coarser) = self.levels.split_at_mut(depth);
            finer[depth - 1].relax();
            finer[depth - 1].hand_residual_to(&mut coarser[0]);
        }
        for depth in (0..self.levels.len()).rev() {
            let (finer, coarser) = self.levels.split_at_mut(depth + 1);
            if let Some(coarse) = coarser.first() {
                finer[depth].correct_from(coarse);
            }
            finer[depth].relax();
        }
    }
}

impl Level {
    fn stride(&self) -> usize {
        self.counts[0] + 2
    }

    /// One red-black Gauss-Seidel sweep.
    fn relax(&mut self) {
        let (stride, [across, up]) = (self.stride(), self.coupling);
        let inverse = (2.0 * (across + up)).recip();
        for colour in 0..2 {
            for row in 1..=self.counts[1] {
                let (below, rest) =
                    self.potential[(row - 1) * stride..][..3 * stride].split_at_mut(stride);
                let (here, above) = rest.split_at_mut(stride);
                let charge = &self.charge[row * stride..][..stride];
                for x in (1 + (row + colour) % 2..stride - 1).step_by(2) {
                    here[x] = (charge[x]
                        + across * (here[x - 1] + here[x + 1])
                        + up * (below[x] + above[x]))
                        * inverse;
                }
            }
            self.mirror_edges();
        }
    }

    fn mirror_edges(&mut self) {
        let (stride, rows) = (self.stride(), self.counts[1]);
        for row in self.potential.chunks_exact_mut(stride) {
            (row[0], row[stride - 1]) = (row[1], row[stride - 2]);
        }
        self.potential.copy_within(stride..2 * stride, 0);
        self.potential.copy_within(rows * stride..(rows + 1) * stride, (rows + 1) * stride);
    }

    fn hand_residual_to(&self, coarse: &mut Self) {
        let (stride, coarse_stride, [across, up]) = (self.stride(), coarse.stride(), self.coupling);
        let share =
            (coarse.counts[0] * coarse.counts[1]) as f32 / (self.counts[0] * self.counts[1]) as f32;
        coarse.potential.fill(0.0);
        coarse.charge.fill(0.0);
        for row in 1..=self.counts[1] {
            let [below, here, above] =
                [row - 1, row, row + 1].map(|row| &self.potential[row * stride..][..stride]);
            let charge = &self.charge[row * stride..][..stride];
            let sums = &mut coarse.charge[row.div_ceil(2) * coarse_stride..][..coarse_stride];
            for x in 1..stride - 1 {
                let twice = 2.0 * here[x];
                let curvature = across * (here[x - 1] + here[x + 1] - twice)
                    + up * (below[x] + above[x] - twice);
                sums[x.div_ceil(2)] += share * (charge[x] + curvature);
            }
        }
    }

    /// Adds the coarse potential, interpolated from the nearest coarse bin and its two nearest neighbours.
    fn correct_from(&mut self, coarse: &Self) {
        let (stride, coarse_stride) = (self.stride(), coarse.stride());
        let nearest_two = |index: usize| [index.div_ceil(2), index / 2 + 1 - index % 2];
        for row in 1..=self.counts[1] {
            let [near, far] = nearest_two(row)
                .map(|row| &coarse.potential[row * coarse_stride..][..coarse_stride]);
            let here = &mut self.potential[row * stride..][..stride];
            for (x, value) in here.iter_mut().enumerate().take(stride - 1).skip(1) {
                let [own, beside] = nearest_two(x);
                *value += 0.5 * near[own] + 0.25 * (near[beside] + far[own]);
            }
        }
        self.mirror_edges();
    }
}
