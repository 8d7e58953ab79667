import nextConfig from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.ts", "**/testing/**", "e2e/**"];
const NODE = { regex: "^node:", message: "This code also runs in the browser." };
const ENGINE_SOURCE = { regex: "(^|/)engine/(src|dist)/", message: "Import the engine as @skein/engine." };
const folders = (names, message) => ({ regex: `^(@/|(\\.\\./)+)(${names})(/|$)`, message });

/** The import column of docs/architecture.md. */
const layer = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { "no-restricted-imports": ["error", { patterns: [ENGINE_SOURCE, ...patterns] }] },
});

export default defineConfig(
  globalIgnores([
    "**/dist/",
    "public/spelling/",
    "public/sw.js",
    "public/player.js",
    ".next/",
    "next-env.d.ts",
    "test-results/",
    "playwright-report/",
  ]),
  { files: ["app/**", "components/**"], ignores: ["**/*.{css,svg}"], extends: [nextConfig] },
  typescript.configs.strict,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
      "@typescript-eslint/no-invalid-void-type": "off",
      eqeqeq: "error",
      "no-alert": "error",
      "no-control-regex": "error",
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    languageOptions: { parser: typescript.parser, parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  { files: ["{app,components}/**/*.tsx"], rules: { "react/no-danger": "error" } },
  layer(["engine/src/**/*.ts"], NODE, folders("lib|components|app|server", "The engine imports nothing of ours."), {
    regex: "^(yjs|y-|lib0|react|next|zustand)",
    message: "The engine knows neither Yjs nor React.",
  }),
  layer(["engine/src/runtime/**/*.ts"], {
    regex: "^(?!\\./|\\.\\./limits\\.ts$)",
    message: "The runtime ships in games: no compiler and no dependency.",
  }),
  {
    files: ["engine/src/**/*.ts"],
    ignores: TESTS,
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "window", "document", "self", "fetch"] },
  },
  layer(["lib/**/*.ts"], NODE, folders("components|app|server", "lib imports only the engine.")),
  layer(["components/**/*.{ts,tsx}"], NODE, folders("app|server", "Components import only lib and the engine.")),
  layer(["app/**/*.{ts,tsx}"], folders("server", "Routes import only components and lib."), {
    regex: "^@skein/engine",
    message: "Routes import only components and lib.",
  }),
  layer(
    ["server/**/*.ts"],
    folders(
      "components|app|lib/(?!model/|sync/connection$)[^/]+",
      "The server imports only lib/model, the sync client and the engine.",
    ),
  ),
);
