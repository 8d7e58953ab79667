import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import * as Y from "yjs";
import { listFiles, readText, writeEdits } from "@/lib/model/files";
import { readSnapshot } from "@/lib/model/snapshot";
import { editsBetween } from "@/lib/model/text-diff";
import { Remote } from "../remote";
import { Folder } from "../folder-sync/folder";
import { HeldLog } from "../folder-sync/held-log";
import { Repository } from "../folder-sync/repository";
import { syncOnce } from "../folder-sync/round";
import { StateFolder } from "../folder-sync/state";
import { inFolder } from "./command";
import { scratchFolder, serve, until } from "@/server/testing/harness";

export const node = (title, ...lines) => `title: ${title}\n---\n${lines.map((line) => `${line}\n`).join("")}===\n`;

const GIT_ENVIRONMENT = {
  PATH: process.env.PATH,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_EDITOR: "true",
  GIT_AUTHOR_NAME: "Dev",
  GIT_AUTHOR_EMAIL: "dev@example.com",
  GIT_COMMITTER_NAME: "Dev",
  GIT_COMMITTER_EMAIL: "dev@example.com",
};

/** A minute passes between two commands, as it does for a person. */
let clock = Math.floor(Date.now() / 1000);

/** Runs real git in a folder. `git` throws if it fails, and `tryGit` says whether it worked. */
function gitIn(cwd) {
  const run = (line) => {
    const date = `${(clock += 60)} +0000`;
    const env = { ...GIT_ENVIRONMENT, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    return spawnSync("git", line.split(" "), { cwd, env, encoding: "utf8" });
  };
  const git = (...lines) =>
    lines.map((line) => {
      const { status, stdout, stderr } = run(line);
      if (status !== 0) throw new Error(`git ${line}: ${stdout}${stderr}`);
      return stdout.trim();
    })[lines.length - 1];
  return { git, tryGit: (line) => run(line).status === 0 };
}

const byPath = (scripts) => Object.fromEntries(scripts.map(({ path, text }) => [path, text]));

/** A project with these scripts, a writer in it, and a bare repository that has them in its folder `Dialogue`. */
export async function studio(scripts, server = undefined) {
  server ??= await serve();
  const owner = await server.guest();
  const { content } = await owner.json(`/api/projects/${(await owner.json("/api/projects", {})).id}/content`);
  content.scripts = Object.entries(scripts).map(([path, text]) => ({ path, text, format: PLAIN_TEXT_FORMAT }));
  const { id } = await owner.json("/api/projects", { content });
  const linkFor = async (role) => server.url + (await owner.json(`/api/projects/${id}/links`, { role })).path;
  const link = await linkFor("editor");
  const token = new URL(link).searchParams.get("token");
  const { doc, status, connection } = await server.connect({ id, token });
  const saved = () => until(status).toBe("saved");
  const file = (path) => listFiles(doc).find((each) => each.path === path && !each.deleted);
  const writer = {
    doc,
    connection,
    file,
    scripts: () => byPath(readSnapshot(doc).scripts),
    edit(path, from, to) {
      const { text } = file(path);
      doc.transact(() => writeEdits(text, editsBetween(readText(text), readText(text).replace(from, to))));
    },
  };

  const home = scratchFolder();
  gitIn(home).git("init -q --bare -b main origin");

  /** A programmer's working tree. */
  function programmerAt(root) {
    const dir = join(root, "Dialogue");
    mkdirSync(dir, { recursive: true });
    const { git, tryGit } = gitIn(root);
    const remote = new Remote(server.url);
    remote.useToken(token);
    const held = new HeldLog(remote, id);
    let client;
    const self = {
      root,
      dir,
      git,
      tryGit,
      scripts: () => byPath(new Folder(dir).list().scripts),
      read: (path) => readFileSync(join(dir, path), "utf8"),
      remove: (path) => rmSync(join(dir, path)),
      write(path, text) {
        mkdirSync(dirname(join(dir, path)), { recursive: true });
        writeFileSync(join(dir, path), text);
      },
      edit: (path, from, to) => self.write(path, self.read(path).replace(from, to)),
      commit: () => git("add -A", "commit -q --allow-empty -m work"),
      leave: () => client.connection.destroy(),
      /** The built command. */
      async skein(flags = "", environment = {}, address = link) {
        await saved();
        return inFolder({}).skein(`sync ${address} ${dir} ${flags}`.trim(), "", environment);
      },
      /** The same rounds in this process, without their waits. Gives the warnings. */
      async sync(changes = {}) {
        await saved();
        client ??= await server.connect({ id, token });
        const caughtUp = () => until(() => Y.equalSnapshots(Y.snapshot(client.doc), Y.snapshot(doc))).toBe(true);
        await caughtUp();
        const [warnings, states] = [[], new StateFolder(dir, id)];
        const warn = (message) => warnings.push(message);
        const sides = {
          folder: new Folder(dir),
          states,
          doc: client.doc,
          held,
          repository: Repository.around(dir, undefined, warn),
          canPush: true,
          saved: () => until(client.status).toBe("saved"),
          pause: async () => undefined,
          say: () => undefined,
          warn,
          ...changes,
        };
        try {
          for (let rounds = 0; rounds < 4 && (await syncOnce(sides));) rounds += 1;
        } finally {
          states.release();
          await caughtUp();
        }
        return warnings;
      },
    };
    return self;
  }

  let clones = 0;
  const clone = (options = "") => {
    gitIn(home).git(`clone -q ${options} origin clone${(clones += 1)}`.replace("  ", " "));
    return programmerAt(join(home, `clone${clones}`));
  };
  const first = clone();
  for (const [path, text] of Object.entries(scripts)) first.write(path, text);
  first.git("checkout -q -B main", "add -A", "commit -q -m start", "push -q -u origin main");
  return { server, owner, id, link, linkFor, saved, writer, first, clone, programmerAt };
}
