// What 1,000 versions of a large story cost. Usage: node bench/history.mjs
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import WebSocket from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { ServeProcess } from "../scripts/serve-process.mjs";
import { figure, goal, heading, loadStoryMaker, median } from "./figures.mjs";
import { Guest } from "./guest.mjs";

const [VERSIONS, DELETIONS] = [1000, 500];
const story = (await loadStoryMaker())(2000, 40);
const size = story.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);

heading(`History: ${VERSIONS.toLocaleString("en")} versions of 2,000 nodes, each one small edit apart`);
const server = await new ServeProcess().start();
try {
  const guest = await Guest.signIn(server.url);
  const { pathname, searchParams, origin } = new URL((await guest.project(story)).socketUrl);
  const id = pathname.split("/").at(-1);
  const doc = new Y.Doc();
  const provider = new WebsocketProvider(`${origin}/sync`, id, doc, {
    params: { token: searchParams.get("token") },
    WebSocketPolyfill: WebSocket,
    disableBc: true,
  });
  await new Promise((synced) => provider.once("sync", synced));
  const texts = Array.from(doc.getMap("files").values(), (file) => file.get("text"));
  const route = `/api/projects/${id}/versions`;
  // An edit comes back to its writer once it is stored.
  const stored = () => new Promise((done) => provider.ws.once("message", done));
  for (let count = 0; count < VERSIONS; count += 1) {
    const text = texts[count % texts.length];
    text.insert((count * 7919) % text.length, ` edit ${count} `);
    await stored();
    await guest.post(route, { reason: "replace" });
  }

  const times = [];
  for (const number of [2, 250, 500, 750, VERSIONS + 1]) {
    const start = performance.now();
    const { scripts } = await (
      await fetch(`${server.url}${route}/${number}`, { headers: { Cookie: guest.cookie } })
    ).json();
    times.push(performance.now() - start);
    const edits = scripts.reduce((sum, { text }) => sum + (text.match(/ edit \d/g)?.length ?? 0), 0);
    if (Math.abs(edits - (number - 1)) > 2) throw new Error(`Version ${number} has ${edits} edits`);
  }
  const database = new Sqlite(join(server.data, "skein.sqlite"), { readonly: true });
  const sizes = database.prepare(
    "select sum(pgsize) from dbstat where name like '%chunks%' or name like '%versions%' or name like '%deletions%'",
  );
  const bytes = sizes.pluck().get();
  figure("The scripts", size / 1e6, "MB");
  figure("The versions' pages in the database, with their indexes", bytes / 1e6, "MB");
  goal("  against the scripts", bytes / size, "×", { atMost: 5 });
  goal("Fetching and parsing one version; median of 5", median(times), "ms", { atMost: 1000 });

  heading(`History: then ${DELETIONS} deletions, each of a node with a line that no version has yet`);
  const timed = async (edit) => {
    const start = performance.now();
    edit();
    await stored();
    return performance.now() - start;
  };
  const [typing, backspacing, deleting] = [[], [], []];
  for (let count = 0; count < DELETIONS; count += 1) {
    const text = texts[count % texts.length];
    const start = text.toString().indexOf("title:", text.length / 2);
    const body = text.toString().indexOf("---\n", start) + 4;
    await timed(() => text.insert(body, `Line ${count} is new.\n`));
    // The first letter waits while the server looks for deleted passages in what has just been pasted.
    await timed(() => text.insert(body, "A"));
    typing.push(await timed(() => text.insert(body, "x")));
    backspacing.push(await timed(() => text.delete(body, 1)));
    const end = text.toString().indexOf("===\n", body) + 4;
    deleting.push(await timed(() => text.delete(start, end - start)));
  }
  provider.destroy();
  doc.destroy();
  const start = performance.now();
  const { deletions } = await (
    await fetch(`${server.url}/api/projects/${id}/deletions`, { headers: { Cookie: guest.cookie } })
  ).json();
  const listing = performance.now() - start;
  const nodes = deletions.reduce((sum, each) => sum + each.nodes, 0);
  if (nodes !== DELETIONS) throw new Error(`${nodes} nodes are listed as deleted`);
  figure("All of history's pages in the database", sizes.get() / 1e6, "MB");
  goal("  against the scripts at the start", sizes.get() / size, "×", { atMost: 5 });
  figure("Storing a typed letter; median", median(typing), "ms");
  goal("  a Backspace against that", median(backspacing) / median(typing), "×", { atMost: 2 });
  goal("Storing a deletion with its version; median", median(deleting), "ms", { atMost: 1000 });
  goal("Fetching the list of deletions", listing, "ms", { atMost: 1000 });
} finally {
  await server.remove();
}
