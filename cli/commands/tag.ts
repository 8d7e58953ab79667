import { existsSync, readFileSync } from "node:fs";
import { decodeText, indexOfScripts, insertInBytes, LINE_ID_CODES, tagLines } from "@skein/engine";
import { attempt, EXIT, UsageError, type ExitStatus } from "../exit";
import { counted, errorsIn, formatDiagnostics } from "../print-diagnostics";
import { readPath, type PathOptions } from "../read-path";
import { replaceFile } from "../replace-file";

export async function tag(path: string, options: PathOptions): Promise<ExitStatus> {
  if (/\.zip$/i.test(path)) throw new UsageError("IDs are added in place, so unpack the zip first.");
  const content = await readPath(path, options);
  const index = indexOfScripts(content.scripts);
  const edits = tagLines(index);
  for (const script of content.scripts) {
    const own = edits.filter((edit) => edit.path === script.path);
    if (own.length === 0) continue;
    // A script may have been read from a file with another ending.
    const named = content.locate(script.path);
    const file = [named, `${named}.txt`, `${named}project`].find(existsSync) ?? path;
    await attempt(`write ${file}`, () => {
      const bytes = readFileSync(file);
      const decoded = decodeText(bytes, options.encoding);
      if (decoded.text !== script.text) throw new Error("it has changed meanwhile");
      replaceFile(file, insertInBytes(bytes, decoded, own));
    });
    console.log(`${file}: ${counted(own.length, "ID")} added`);
  }

  const errors = errorsIn(index.diagnostics);
  const advice = errors.every(({ code }) => LINE_ID_CODES.includes(code))
    ? "Delete each ID that is marked, and tag again."
    : "A node that cannot be read gets no IDs until it is mended.";
  if (errors.length > 0) console.error(`${formatDiagnostics(errors, content)}\n${advice}`);
  else if (edits.length === 0) console.log("Every line has an ID.");
  return errors.length > 0 ? EXIT.storyFault : EXIT.fine;
}
