import js from "@eslint/js";
import globals from "globals";

const markupSinks = "/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/";
const textStaysText = "Labels, file names and subject codes must stay text: render them with html``.";

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "prefer-const": "error",
      "no-console": "error",
      "no-shadow": "error",
      "max-lines": ["error", 450],
      "max-lines-per-function": ["error", { max: 80, skipComments: true }],
      "no-restricted-syntax": [
        "error",
        { selector: `Identifier[name=${markupSinks}]`, message: textStaysText },
        { selector: "TemplateElement[value.raw=/innerHTML/i]", message: textStaysText },
      ],
    },
  },
  { files: ["src/main/**"], languageOptions: { globals: globals.browser } },
  { files: ["src/test/**"], languageOptions: { globals: globals.node } },
];
