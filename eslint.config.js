import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // A page holds its scripts one after the other, so they share their names.
  { files: ["src/draw/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["web/site/*.js"], languageOptions: { globals: globals.browser } },
];
