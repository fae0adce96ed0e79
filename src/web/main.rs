//! The wasm-bindgen facade: what the page's workers call. It holds no logic of its own.

fn main() {
    // A panic aborts, and the page then replaces the worker. This leaves the cause in the console.
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
