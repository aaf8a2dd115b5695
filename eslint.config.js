import js from "@eslint/js";
import globals from "globals";

const MARKUP_SINKS = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "createContextualFragment"];

export default [
  { ignores: ["target/", "src/main/resources/static/vendor/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-eval": "error",
      "no-new-func": "error",
      "max-lines": ["error", 300],
    },
  },
  { ignores: ["src/main/resources/static/**"], languageOptions: { globals: globals.node } },
  // The browser tests pass functions to the page.
  { files: ["src/main/resources/static/**", "src/test/js/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/main/resources/static/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...MARKUP_SINKS.map((property) => ({ property, message: "Users' text must stay text: use ui/dom.js." })),
      ],
    },
  },
];
