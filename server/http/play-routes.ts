import { escapeHtml, FormatError, playPageOf, StoryError, writePlayPage, type PlayPage } from "@skein/engine";
import { Hono } from "hono";
import { portraitsOf, readAssets } from "@/lib/model/settings";
import { readPlayer } from "../package-root";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import type { Api } from "./guards";
import { openRooms, storedContent, storedFiles } from "./stored-content";

/** How many projects' pages are kept compiled. */
const KEPT = 8;

const messagePage = (message: string): string =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Skein</title>` +
  `<p style="font: 16px system-ui; margin: 20vh auto; max-width: 30em; padding: 1em">${escapeHtml(message)}</p></html>`;

/** `/play/:id?token=`: the story as it now stands, or while it has errors the last version that was played. */
export function playRoutes(services: Services, sync: SyncEndpoint): Hono<Api> {
  const { accounts, playLinks, projects, settings } = services;
  const compiled = new Map<string, { version: string; page: PlayPage | undefined; fault: string }>();

  const current = async (id: string): Promise<{ page: PlayPage | undefined; fault: string }> => {
    const { main, languages } = await openRooms(sync.rooms, id);
    const version = [main, ...languages.map(([, room]) => room)].map(({ replica }) => replica.position).join();
    const entry = compiled.get(id) ?? { version: "", page: undefined, fault: "" };
    compiled.delete(id);
    compiled.set(id, entry);
    for (const old of [...compiled.keys()].slice(0, -KEPT)) compiled.delete(old);
    if (entry.version === version) return entry;
    try {
      const content = await storedContent(sync.rooms, id);
      const assets = await storedFiles(services, id, portraitsOf(content.settings, readAssets(main.replica.doc)));
      entry.page = playPageOf({ ...content, assets });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      entry.fault =
        error instanceof StoryError
          ? "The writers are in the middle of a change. Try again in a moment."
          : error.message;
    }
    return Object.assign(entry, { version });
  };

  return new Hono<Api>().get("/:id", async (context) => {
    const id = context.req.param("id");
    context.header("Cache-Control", "no-store");
    if ((await projects.state(id)) !== "live" || !(await playLinks.allows(id, context.req.query("token") ?? "")))
      return context.html(messagePage("This link does not work any more. Ask the writers for a new one."), 404);
    if (settings.isClosed && (await accounts.userId(context.req.raw.headers)) === undefined)
      return context.html(messagePage("Sign in to this server, then open the link again."), 401);
    const { page, fault } = await current(id);
    if (!page) return context.html(messagePage(fault), 503);
    return context.html(writePlayPage(page, readPlayer(), String(context.env.incoming.headers["x-nonce"])));
  });
}
