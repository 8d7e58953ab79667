import { readManual } from "@/lib/help/manual";

/** Every page of `docs`, as the build found them. They are part of Help's code, and so are kept for use offline. */
export const PAGES = readManual(
  import.meta.glob<string>("../../docs/*.md", { query: "?raw", import: "default", eager: true }),
);
