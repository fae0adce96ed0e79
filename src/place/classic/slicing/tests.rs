use super::*;
use crate::place::classic::floorplanner::packed;

const SIZES: [[i32; 2]; 3] = [[2, 4], [3, 1], [1, 3]];

/// Blocks are digits.
fn written(expression: &str, may_turn: bool) -> Slicing {
    let token = |letter: char| match letter.to_digit(10) {
        Some(block) => Token::Block(block),
        None => Token::Cut(u8::from(letter == 'H')),
    };
    let start = Slicing::new(Start::of_sizes(&SIZES, may_turn), None);
    Slicing { expression: expression.chars().map(token).collect(), ..start }
}

#[test]
fn an_expression_packs_as_worked_by_hand() {
    // 2 stands on 1, which makes 3 x 4, and that is right of 0.
    assert_eq!(packed(&mut written("012HV", false), 3), ([5, 4], vec![[0, 0], [2, 0], [2, 1]]));
    // 0 and 1 side by side are 5 x 4, and 2 stands on them.
    assert_eq!(packed(&mut written("01V2H", false), 3), ([5, 7], vec![[0, 0], [2, 0], [0, 4]]));
    // With turns, 0 and 1 make 3 x 4, and 2 lies across them with no dead space above 0.
    assert_eq!(packed(&mut written("01V2H", true), 3), ([3, 5], vec![[0, 0], [2, 0], [0, 4]]));
}

#[test]
fn the_three_moves_do_as_the_paper_says() {
    let after = |expression, make: fn(&mut Slicing) -> Option<Perturbation>| {
        let mut slicing = written(expression, false);
        make(&mut slicing).map(|_| slicing.expression)
    };
    let is = |expression| Some(written(expression, false).expression);
    assert!(after("01V2H", |it| it.swap_blocks(1, 1)) == is("02V1H"));
    assert!(after("012HV", |it| it.complement_chain(3)) == is("012VH"));
    assert!(after("01V2H", |it| it.swap_block_and_cut(2)) == is("012VH"));
    // V would come before its second block, and then two V would come in a row.
    assert!(after("01V2H", |it| it.swap_block_and_cut(1)).is_none());
    assert!(after("01V2V", |it| it.swap_block_and_cut(2)).is_none());
}

#[test]
fn moves_reach_every_normalised_expression_and_no_other() {
    let (mut slicing, mut random) = (written("01V2V", false), Random::new(1));
    let mut seen = Vec::new();
    for _ in 0..5000 {
        slicing.perturb(&mut random);
        if !seen.contains(&slicing.expression) {
            seen.push(slicing.expression.clone());
        }
    }
    // Three blocks have 6 orders, and 6 slicing structures.
    assert_eq!(seen.len(), 36);
}
