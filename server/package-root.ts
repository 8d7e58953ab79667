import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The folder with `package.json`. This file and the built command in `dist/` both stand one level below it. */
export const PACKAGE_ROOT = join(import.meta.dirname, "..");

/** The script of a published story's page. */
export const readPlayer = (): string => readFileSync(join(PACKAGE_ROOT, "public/player.js"), "utf8");
