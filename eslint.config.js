import js from "@eslint/js";
import react from "eslint-plugin-react";
import globals from "globals";

/** The folders of www/. Each may import only from those before it. */
const LAYERS = ["lib", "engine", "state", "ui", "canvas", "panels", "teach"];

const importDirection = LAYERS.map((layer, index) => {
  const group = [...LAYERS.slice(index + 1).map((later) => `**/${later}/*`), "**/app.jsx"];
  const message = `Imports point one way: ${LAYERS.join(" ← ")}.`;
  return {
    files: [`www/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
  };
});

export default [
  { ignores: ["dist", "target", "fuzz"] },
  js.configs.recommended,
  {
    files: ["**/*.jsx"],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
    plugins: { react },
    rules: { "react/jsx-uses-vars": "error", "react/no-danger": "error" },
  },
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "prefer-const": "error",
      // Users' text must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
        { object: "URL", property: "parse", message: "Safari 17 lacks it." },
      ],
    },
  },
  ...importDirection,
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["www/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
