#!/usr/bin/env node
import { FormatError, messageOf } from "@skein/engine";
import { CommanderError } from "commander";
import { EXIT, UsageError, type ExitStatus } from "./exit";
import { createProgram } from "./program";

let status: ExitStatus = EXIT.fine;

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", () => process.exit(status));

try {
  await createProgram((result) => (status = result)).parseAsync();
} catch (error) {
  status = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.unusable;
  if (!(error instanceof CommanderError))
    console.error(error instanceof UsageError || error instanceof FormatError ? error.message : error);
  if (status !== EXIT.fine && process.argv.includes("--json")) console.log(JSON.stringify({ error: messageOf(error) }));
}
// Next and an open terminal would keep the process alive. Exit once the output is out.
process.stderr.write("", () => process.stdout.write("", () => process.exit(status)));
