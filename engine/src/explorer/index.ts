// A model checker for compiled stories: it finds unreachable lines, softlocks and errors in play.
export { gameVariablesOf } from "./decompile.ts";
export * from "./explore.ts";
export type { Route } from "./routes.ts";
