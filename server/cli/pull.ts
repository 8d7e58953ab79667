import { isAbsolute, join, relative } from "node:path";
import { projectFiles, takeFiles, type FileEntry } from "@skein/engine";
import { z } from "zod";
import { contentSchema } from "@/lib/model/content";
import { portraitsOf } from "@/lib/model/settings";
import { UsageError } from "./exit";
import { Remote, webAddress } from "./remote";
import { writeFiles } from "./write-output";

const EXAMPLE = "http://127.0.0.1:3000/p/ID?token=TOKEN";
const answer = z.object({ content: contentSchema, assets: z.record(z.string(), z.string().regex(/^\w+$/)) });

/** Writes what the project's zip would hold. Files of the same name are replaced, and others are left alone. */
export async function pull(link: string, { out }: { out: string }): Promise<void> {
  const { origin, pathname, searchParams } = webAddress(link, "The link", EXAMPLE);
  const id = /^\/p\/(\w+)\/?$/.exec(pathname)?.[1];
  if (!id) throw new UsageError(`The link has to be a project's, such as ${EXAMPLE}.`);
  const [route, token] = [`/api/projects/${id}`, searchParams.get("token") ?? undefined];
  const remote = new Remote(origin);
  if (await remote.useAccount()) await remote.send(`${route}/open`, { token });
  else if (token) remote.useToken(token);
  else throw new UsageError("The link has no token. Make one with Share, or set SKEIN_EMAIL and SKEIN_PASSWORD.");

  const { content, assets: hashes } = await remote.json(`${route}/content`, answer);
  const assets: FileEntry[] = [];
  for (const [path, hash] of [...portraitsOf(content.settings, Object.entries(hashes)), ...takeFiles(content)]) {
    assets.push({ path, bytes: new Uint8Array(await (await remote.send(`${route}/assets/${hash}`)).arrayBuffer()) });
  }
  // Any editor can name a file, and this may run in a repository: nothing goes outside it, or into .git and its like.
  const files = projectFiles({ ...content, assets }).filter(({ path }) => {
    const isSafe = !isAbsolute(path) && !/(^|[\\/])\./.test(relative(out, join(out, path)));
    if (!isSafe) console.error(`Left out ${path}, since it is hidden or outside the folder.`);
    return isSafe;
  });
  await writeFiles(files.map((file) => ({ ...file, path: join(out, file.path) })));
}
