import type { Logger } from "pino";
import { openAccounts, type Accounts } from "./access/accounts";
import { Members } from "./access/members";
import { Assets } from "./storage/assets";
import { openDatabase, type Database } from "./storage/database";
import { Projects } from "./storage/projects";
import { sqlUpdateLog, type UpdateLog } from "./storage/update-log";

/** What the HTTP API and the websocket share. */
export interface Services {
  database: Database;
  updates: UpdateLog;
  projects: Projects;
  assets: Assets;
  members: Members;
  accounts: Accounts;
  log: Logger;
}

export async function openServices(dataFolder: string, log: Logger): Promise<Services> {
  const database = await openDatabase(dataFolder);
  const accounts = await openAccounts(database);
  return {
    database,
    updates: sqlUpdateLog(database),
    projects: new Projects(database),
    assets: new Assets(database),
    members: new Members(database),
    accounts,
    log,
  };
}
