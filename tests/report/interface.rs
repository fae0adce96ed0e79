use placemat::problem::ProblemError;
use placemat::report::Interface;

#[test]
fn the_page_is_told_of_controls_and_the_command_line_of_flags() {
    let ring = ProblemError::Loop { gates: Vec::new(), ring: "a -> b -> a".to_owned() };
    for error in [ring, ProblemError::NoPath] {
        assert!(Interface::CommandLine.reword(error.to_string()).contains("--objective"));
        let on_page = Interface::Page.reword(error.to_string());
        assert!(on_page.contains("set Objective") && !on_page.contains("--"), "{on_page}");
    }
}
