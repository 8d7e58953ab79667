import type { Diagnostic, SourceFile } from "@skein/engine";

const MAX_WIDTH = 160;

/** Scripts come from other people, and must not be able to drive the terminal. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]|[\u2028-\u202E\u2066-\u2069]/gu, "\uFFFD");

/** Each as `file:line:column`, with its source line and a mark under the fault. */
export function formatDiagnostics(
  diagnostics: readonly Diagnostic[],
  project: { scripts: readonly SourceFile[]; locate(path: string): string },
): string {
  const paths = new Set(diagnostics.map(({ path }) => path));
  const lines = new Map(
    project.scripts.filter(({ path }) => paths.has(path)).map(({ path, text }) => [path, text.split("\n")]),
  );
  const blocks = diagnostics.map(({ path, range: { start, end }, severity, code, message }) => {
    const from = Math.max(0, start.character - MAX_WIDTH / 2);
    const source = (lines.get(path)?.[start.line] ?? "").slice(from, from + MAX_WIDTH);
    const column = start.character - from;
    const width = Math.min(
      end.line === start.line ? end.character - start.character : Infinity,
      source.length - column,
    );
    const gutter = String(start.line + 1).padStart(5);
    return [
      `${project.locate(path)}:${start.line + 1}:${start.character + 1}: ${severity} ${code}: ${message}`,
      `${gutter} | ${source}`,
      `${" ".repeat(gutter.length)} | ${source.slice(0, column).replace(/[^\t]/g, " ")}${"^".repeat(Math.max(1, width))}`,
    ].join("\n");
  });
  return printable(blocks.join("\n"));
}

export const errorsIn = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "error");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
