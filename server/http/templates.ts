import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readProject, type ProjectContent } from "@skein/engine";
import type { Template } from "@/lib/model/protocol";
import { PACKAGE_ROOT } from "../package-root";

/** What a new project starts with: a folder of `public/templates`. */
export function readTemplate(template: Template): ProjectContent {
  const folder = join(PACKAGE_ROOT, "public/templates", template);
  return readProject(readdirSync(folder).map((path) => ({ path, bytes: readFileSync(join(folder, path)) })));
}
