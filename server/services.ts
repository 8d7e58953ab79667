import type { Logger } from "pino";
import { openAccounts } from "./access/accounts";
import { Links } from "./access/links";
import { Members } from "./access/members";
import { PlayLinks } from "./access/play-links";
import { NO_BUS } from "./cluster/bus";
import { RedisBus } from "./cluster/redis-bus";
import { Deletions } from "./history/deletions";
import { Versions } from "./history/versions";
import type { Settings } from "./settings";
import { Assets } from "./storage/assets";
import { openDatabase, type Database } from "./storage/database";
import { Projects } from "./storage/projects";
import { sqlUpdateLog } from "./storage/update-log";
import type { SyncServices } from "./sync/services";

/** What the HTTP API and the websocket share. */
export interface Services extends SyncServices {
  database: Database;
  assets: Assets;
  playLinks: PlayLinks;
  close(): Promise<void>;
}

export async function openServices(settings: Settings, log: Logger): Promise<Services> {
  const database = await openDatabase(settings);
  const members = new Members(database);
  const accounts = await openAccounts(database, settings, members, log);
  const bus = settings.redisUrl ? new RedisBus(settings.redisUrl, log) : NO_BUS;
  return {
    settings,
    database,
    updates: sqlUpdateLog(database),
    projects: new Projects(database),
    assets: new Assets(database),
    versions: new Versions(database),
    deletions: new Deletions(database),
    members,
    links: new Links(database),
    playLinks: new PlayLinks(database),
    accounts,
    bus,
    log,
    async close() {
      bus.close();
      await database.destroy();
    },
  };
}
