import { openPages, type PageHandler } from "@/server/http/pages";
import { startServer } from "@/server/server";
import type { Services } from "@/server/services";
import { attempt } from "../exit";
import { openData, placeOf, settingsFor, type DataOptions } from "../open-data";

export interface ServeOptions extends DataOptions {
  port: number;
  host: string;
}

/** Serves until the process is told to end. */
export async function serve(
  { port, host, data }: ServeOptions,
  loadPages: (projects: Services["projects"]) => Promise<PageHandler> = openPages,
): Promise<void> {
  const services = await openData(settingsFor({ data }));
  const pages = await attempt("load the web app", () => loadPages(services.projects));
  const server = await attempt(`listen on ${host}:${port}`, () => startServer(services, pages, { host, port }));
  const stopped = new Promise((done) => process.once("SIGTERM", done).once("SIGINT", done));
  console.log(`Skein is ready at ${server.url}\nProjects are kept in ${placeOf(services.settings)}`);
  services.log.info({ signal: await stopped }, "Storing the last edits, and stopping");
  await server.close();
}
