# Each target first installs what it needs, and says so.

PORT ?= 8080
TRUNK = scripts/with-wasm trunk
NODE_BIN = node_modules/.bin

.PHONY: serve site dev test lint test-rust test-browser test-package package bench bench-browser bench-course format native setup setup-test

serve: setup ## Build the page, and serve it on localhost
	$(TRUNK) serve --release --port $(PORT)

site: setup ## Write the static site to dist/
	$(TRUNK) build --release

dev: setup ## Build the page quickly, unoptimised, in target/dev-site
	scripts/build-dev

native: setup ## Build target/release/placemat
	cargo build --release --locked

package: site ## Write the JavaScript library to target/placemat-VERSION.tgz
	node scripts/package.js

test: lint test-rust test-browser test-package ## Run every check and test

lint: setup-test site
	cargo fmt --check
	cargo clippy --locked --all-targets --features web -- -D warnings
	$(NODE_BIN)/prettier --check --log-level warn .
	$(NODE_BIN)/eslint .
	$(NODE_BIN)/tsc

test-rust: setup
	cargo test --locked

test-browser: setup-test site native
	$(NODE_BIN)/playwright test --config tests/browser

test-package: setup-test package native
	node --test tests/package/library.test.js

bench: native ## Measure the engines; takes ONLY=quality,scale,peers,wasm,limits FOLDER=... EFFORTS=...
	python3 -B benches/bench.py $(if $(ONLY),--only $(ONLY)) $(if $(FOLDER),--folder "$(FOLDER)") \
		$(if $(EFFORTS),--efforts $(EFFORTS))

bench-browser: setup-test site native ## Measure the page in Chromium
	WASM_RUSTFLAGS=-Ctarget-feature=-simd128 WASM_TARGET_DIR=$(CURDIR)/target/wasm-scalar \
		$(TRUNK) build --release --dist target/scalar-site
	node benches/browser.js $(FILES)

bench-course: setup-test site native ## Time the course algorithms, on NETLISTS if given
	node benches/course.js $(NETLISTS)

format: setup-test
	cargo fmt
	$(NODE_BIN)/prettier --write --log-level warn .

setup:
	@scripts/setup

setup-test:
	@scripts/setup --test
