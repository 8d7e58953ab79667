import { AUDIO_FILE } from "@skein/engine";
import { z } from "zod";
import { ROLES } from "@/lib/model/roles";
import { readPath, type PathOptions } from "../read-path";
import { Remote, webAddress } from "../remote";

export interface PushOptions extends PathOptions {
  server: string;
  json?: boolean;
}

/** Makes a project with one link for each role. The owner's is how a browser takes over from the command line. */
export async function push(path: string, { server, json, ...options }: PushOptions): Promise<void> {
  const remote = new Remote(webAddress(server, "--server", "http://127.0.0.1:3000").origin);
  const {
    settings,
    scripts,
    definitions,
    playthroughs,
    languages,
    uploads,
    assets = [],
  } = await readPath(path, { ...options, hasAttachments: true });
  if (!(await remote.useAccount())) await remote.useGuest();
  const content = { settings, scripts, definitions, playthroughs, languages, uploads };
  const { id } = await remote.json("/api/projects", z.object({ id: z.string() }), { content });
  for (const asset of assets)
    await remote.send(`/api/projects/${id}/${AUDIO_FILE.test(asset.path) ? "takes" : "assets"}`, asset.bytes);
  const links: Record<string, string> = {};
  for (const role of ROLES)
    links[role] =
      remote.origin + (await remote.json(`/api/projects/${id}/links`, z.object({ path: z.string() }), { role })).path;
  const lines = Object.entries(links).map(([role, link]) => `  ${role.padEnd(12)}${link}`);
  console.log(
    json
      ? JSON.stringify({ id, links })
      : `Made ${settings.name}. Its links are shown only this once:\n${lines.join("\n")}`,
  );
}
