import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXPORT_FORMATS, IMPORTERS, STRINGS_FORMS, type ExportFormat } from "@skein/engine";
import { Command, InvalidArgumentError, Option } from "commander";
import { PACKAGE_ROOT } from "@/server/package-root";
import { check, type CheckOptions } from "./commands/check";
import type { ExitStatus } from "./exit";
import { exploreStory, type ExploreFlags } from "./commands/explore";
import { importTo, type ImportFlags } from "./commands/import";
import type { DataOptions } from "./open-data";
import type { PushOptions } from "./commands/push";
import type { PathOptions } from "./read-path";
import { run, type RunOptions } from "./commands/run";
import type { ServeOptions } from "./commands/serve";
import { strings, type StringsFlags } from "./commands/strings";
import type { SyncFlags } from "./commands/sync";
import { tag } from "./commands/tag";
import { test, type TestOptions } from "./commands/test";
import { compileTo } from "./commands/compile";
import { exportTo } from "./commands/export";

function wholeNumber(text: string, most = Number.MAX_SAFE_INTEGER): number {
  if (!/^\s*\d+\s*$/.test(text) || Number(text) > most) {
    throw new InvalidArgumentError(
      `It has to be a whole number, from 0${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ""}.`,
    );
  }
  return Number(text);
}

const dataOption = (): Option =>
  new Option("--data <dir>", "where projects are kept (default: your user's data folder)").env("SKEIN_DATA");

/** The commands that work on a server's database, whether it is serving or not. */
function addOperatorCommands(program: Command): void {
  const onData = (name: string, description: string): Command =>
    program.command(name).description(description).addOption(dataOption());
  onData("backup", "write all projects and accounts to one file, also while serving")
    .requiredOption("--out <file>", "the file to write")
    .action(async (options: DataOptions & { out: string }) => (await import("./commands/backup")).backUpTo(options));
  onData("restore <file>", "fill an empty data folder or database from a backup").action(
    async (file: string, options: DataOptions) => (await import("./commands/restore")).restoreFrom(file, options),
  );
  onData("add-user <email>", "make an account, and print its password")
    .option("--name <name>", "the name that others see (default: the start of the address)")
    .action(async (email: string, options: DataOptions & { name?: string }) =>
      (await import("./commands/add-user")).addUser(email, options),
    );
  onData("reset-password <email>", "give an account a new password, print it, and sign the account out").action(
    async (email: string, options: DataOptions) =>
      (await import("./commands/reset-password")).resetPassword(email, options),
  );
}

/** The `skein` command. Each action hands its exit status to `finish`. */
export function createProgram(finish: (status: ExitStatus) => void): Command {
  const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string };
  const program = new Command("skein")
    .description("Write, check and play Yarn Spinner dialogue.")
    .version(version)
    .exitOverride()
    .addHelpText("after", "\nExit status: 0 fine, 1 the story has a fault, 2 the call or the input is unusable.");
  const onPath = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument("<path>", "a script, a folder, a .yarnproject or a zip")
      .option("--encoding <name>", "how to read files that are not Unicode, such as shift_jis, gbk or cp949");

  program
    .command("serve")
    .description("serve the editor")
    .addOption(
      new Option("--port <n>", "the port; 0 picks a free one")
        .env("PORT")
        .default(3000)
        .argParser((text) => wholeNumber(text, 65535)),
    )
    .addOption(
      new Option("--host <host>", "the address to listen on; 0.0.0.0 for all").env("SKEIN_HOST").default("127.0.0.1"),
    )
    .addOption(dataOption())
    // Loaded on demand, so that the other commands start without the database and the web app.
    .action(async (options: ServeOptions) => (await import("./commands/serve")).serve(options));

  onPath("check", "list a story's errors and warnings, as the editor does")
    .option("--strict", "exit with 1 on a warning too")
    .option("--json", 'print { "diagnostics": [...] }')
    .action(async (path: string, options: CheckOptions) => finish(await check(path, options)));

  onPath("run", "play a story in the terminal")
    .option("--start <node>", "the node to start at (default: the project's start node, or Start)")
    .option("--seed <n>", "makes random results repeatable", (text) => wholeNumber(text))
    .option("--choices <list>", "the options to pick, from 0, such as 0,2", (text) =>
      text
        .split(",")
        .filter(Boolean)
        .map((part) => wholeNumber(part)),
    )
    .option("--json", 'print { "events": [...] }, up to the end or the first options left unanswered')
    .action(async (path: string, options: RunOptions) => finish(await run(path, options)));

  onPath("test", "play the saved playthroughs (.testplan), and give the first difference in each")
    .option("--json", 'print { "results": [...], "uncovered": [...] }')
    .option("--uncovered", "list the lines that no playthrough covers")
    .action(async (path: string, options: TestOptions) => finish(await test(path, options)));

  onPath("explore", "search every way through a story for unreachable lines, softlocks and errors")
    .option("--start <node>", "the one node to start from (default: every node that the game may start)")
    .option("--restarts", "conversations can be started again, with their variables kept")
    .option("--no-restarts", "they cannot")
    .option("--seconds <n>", "how long to search (default: 4, and up to 27 for a large story)", (text) =>
      wholeNumber(text),
    )
    .option("--json", 'print { "complete", "findings": [...], "endings": [...], "undecided": [...] }')
    .action(async (path: string, options: ExploreFlags) => finish(await exploreStory(path, options)));

  onPath("compile", "write NAME.yarnc, NAME-Lines.csv and NAME-Metadata.csv")
    .requiredOption("--out <dir>", "the folder to write to")
    .option("--name <name>", "the files' name (default: the project's)")
    .action(async (path: string, options: { out: string; name?: string }) => finish(await compileTo(path, options)));

  onPath("export", "write the story in one of the editor's export formats")
    .addOption(
      new Option("--format <format>", "what to write").choices(Object.keys(EXPORT_FORMATS)).makeOptionMandatory(),
    )
    .requiredOption("--out <file>", "the file to write")
    .addHelpText(
      "after",
      `\nFormats:\n${Object.entries(EXPORT_FORMATS)
        .map(([name, about]) => `  ${name.padEnd(12)}${about}`)
        .join("\n")}`,
    )
    .action(async (path: string, options: { out: string; format: ExportFormat }) =>
      finish(await exportTo(path, options)),
    );

  onPath("import", "convert another tool's files to Yarn 3, and report what could not be carried over")
    .requiredOption("--out <dir>", "the folder to write to")
    .addOption(
      new Option("--from <format>", "the files' format (default: told from their content)").choices(
        Object.keys(IMPORTERS),
      ),
    )
    .option("--project <file>", "of several .yarnproject files, the one to follow")
    .option("--force", "replace files in the folder that differ")
    .option("--json", 'print { "files", "converted", "todos", "refused", "skipped" }')
    .action(async (path: string, options: ImportFlags) => finish(await importTo(path, options)));

  onPath("tag", "add an ID to every line that lacks one, in place").action(async (path: string, options: PathOptions) =>
    finish(await tag(path, options)),
  );

  onPath("strings", "write or update a language's strings file, as CSV or xlsx")
    .requiredOption("--language <code>", "such as de or pt-BR")
    .requiredOption("--out <file>", "the file to write; the translations that it holds are kept")
    .option("--merge <file>", "a strings file to take translations from")
    .addOption(
      new Option("--for <reader>", "who reads it (default: by the file's name, or else unity)").choices(
        Object.keys(STRINGS_FORMS),
      ),
    )
    .action(async (path: string, options: StringsFlags) => finish(await strings(path, options)));

  const account = "\nWith SKEIN_EMAIL and SKEIN_PASSWORD set, it acts as that account; otherwise as a guest.";
  onPath("push", "make a project on a server, and print its links")
    .requiredOption("--server <url>", "such as http://127.0.0.1:3000")
    .option("--json", 'print { "id", "links": { "owner", "editor", ... } }')
    .addHelpText("after", account)
    .action(async (path: string, options: PushOptions) => (await import("./commands/push")).push(path, options));

  program
    .command("pull")
    .description("write a project's files to a folder")
    .argument("<link>", "a share link of any role")
    .requiredOption("--out <dir>", "the folder to write to")
    .addHelpText("after", account)
    .action(async (link: string, options: { out: string }) => (await import("./commands/pull")).pull(link, options));

  program
    .command("sync")
    .description("merge a project with a folder, both ways")
    .argument("<link>", "a share link; one that cannot edit only pulls")
    .argument("<dir>", "the folder")
    .option("--watch", "keep at it until stopped")
    .option(
      "--revert",
      "let older text in the folder replace newer text, once; the project is first saved in its History",
    )
    .option("--branch <name>", "the git branch to follow from now on (default: that of the first sync)")
    .option("--allow-deletions", "go on although most scripts are gone from the folder")
    .option("--encoding <name>", "how to read files that are not Unicode")
    .addHelpText("after", account)
    .action(async (link: string, dir: string, options: SyncFlags) =>
      (await import("./commands/sync")).sync(link, dir, options),
    );

  addOperatorCommands(program);
  return program;
}
