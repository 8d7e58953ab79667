import { join } from "node:path";

/** The folder with `package.json`. This file and the built command in `dist/` both stand one level below it. */
export const PACKAGE_ROOT = join(import.meta.dirname, "..");
