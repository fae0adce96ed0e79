// Runs before the app, in syntax that old browsers know, to say plainly what a browser lacks.

/** The smallest module that uses a SIMD instruction. */
var SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
];

function missingFeature() {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "web workers";
  if (!CSS.supports("(color: light-dark(red, red)) and selector(:has(a))")) return "current CSS";
  return "";
}

var missing = missingFeature();
if (missing) {
  var message = document.createElement("p");
  message.className = "unsupported";
  message.setAttribute("role", "alert");
  message.textContent =
    "Placemat needs " +
    missing +
    ", which this browser lacks or has switched off. " +
    "A current Chrome, Edge, Firefox or Safari will run it.";
  document.body.textContent = "";
  document.body.appendChild(message);
  document.body.setAttribute("data-state", "error");
}
