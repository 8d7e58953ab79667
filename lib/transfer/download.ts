import type { ExportFormat, FileEntry } from "@skein/engine";
import { downloadAsset } from "../api/projects";
import { send } from "../api/request";
import { readContent } from "../model/content";
import { portraitsOf } from "../model/settings";
import type { Session } from "../session/session";

export function saveFile({ path, bytes }: FileEntry): void {
  const url = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: path }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** The cast's portraits. Without a connection the scripts still go out, which matters more. */
async function portraits(session: Session): Promise<FileEntry[]> {
  const { settings, assets } = session.project.getState();
  const results = await Promise.allSettled(
    portraitsOf(settings, assets).map(async ([path, hash]) => ({ path, bytes: await downloadAsset(session.id, hash) })),
  );
  return results.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
}

/** Exports the project as this tab has it, saved or not. With `path`, that script alone. */
export async function download(session: Session, format: ExportFormat, path?: string): Promise<void> {
  const content = readContent(session.doc);
  const scripts = content.scripts.filter((script) => path === undefined || script.path === path);
  const assets = format === "zip" || format === "html" ? await portraits(session) : [];
  const player = format === "html" ? await (await send("/player.js")).text() : undefined;
  const { notes, ...file } = await session.engine.export({ ...content, scripts, assets }, format, player);
  saveFile(file);
  if (notes?.length) session.view.setState({ dialog: { type: "export", notes } });
}
