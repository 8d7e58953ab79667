import { resolve } from "node:path";
import envPaths from "env-paths";
import pino from "pino";
import { openPages } from "../http/pages";
import { startServer } from "../server";
import { openServices } from "../services";
import { attempt } from "./exit";

export interface ServeOptions {
  port: number;
  host: string;
  data?: string;
}

/** Serves until the process is told to end. */
export async function serve({ port, host, data }: ServeOptions): Promise<void> {
  const folder = resolve(data ?? envPaths("skein", { suffix: "" }).data);
  const services = await attempt(`use the data folder ${folder}`, () =>
    openServices(folder, pino(pino.destination(2))),
  );
  const pages = await attempt("load the web app", () => openPages(services.projects));
  const server = await attempt(`listen on ${host}:${port}`, () => startServer(services, pages, { host, port }));
  console.log(`Skein is ready at ${server.url}\nIts data is in ${folder}`);
  await new Promise((done) => process.once("SIGTERM", done).once("SIGINT", done));
  await server.close();
}
