// The style sheets are held to the browsers that www/guard.js admits, which package.json lists.

/** A browser that lacks one of these loses nothing that it could show. */
const HARMLESS = [
  "css-scrollbar",
  "css-content-visibility",
  // Phones have no cursor, and Safari on a desktop has no touch.
  "css3-cursors",
  "css3-cursors-grab",
  "css-touch-action",
];

export default {
  plugins: ["stylelint-no-unsupported-browser-features"],
  rules: {
    "plugin/no-unsupported-browser-features": [
      true,
      { ignore: HARMLESS, ignorePartialSupport: true },
    ],
    // Safari before 26.2 drops a `text-decoration` that has a style or a colour in it.
    "property-disallowed-list": ["text-decoration"],
    "property-no-unknown": true,
    "declaration-property-value-no-unknown": true,
  },
};
