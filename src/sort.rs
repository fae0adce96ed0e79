//! One sort for all code that is not hot.
//!
//! The standard sorts are compiled afresh for every closure, and each copy adds about 2 KB to the
//! page's first load. Here only the few lines round the sort are.

/// Stable, and so the same on every target. The key is computed once for each item.
pub fn by_key<T: Clone>(items: &mut [T], key: impl FnMut(&T) -> i64) {
    let unsorted = items.to_vec();
    for (item, (_, from)) in items.iter_mut().zip(order(&mut unsorted.iter().map(key))) {
        item.clone_from(&unsorted[from]);
    }
}

/// A key that orders numbers as `f64::total_cmp` does.
pub fn float_key(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

#[inline(never)]
fn order(keys: &mut dyn Iterator<Item = i64>) -> Vec<(i64, usize)> {
    let mut order: Vec<_> = keys.zip(0..).collect();
    order.sort_unstable();
    order
}

#[cfg(test)]
mod tests {
    use super::{by_key, float_key};

    #[test]
    fn equal_keys_keep_their_order() {
        let mut items = [(2.5, 'a'), (-1.0, 'b'), (2.5, 'c'), (-3.0, 'd'), (0.0, 'e')];
        by_key(&mut items, |item| float_key(item.0));
        assert_eq!(items.map(|item| item.1), ['d', 'b', 'e', 'a', 'c']);
    }
}
