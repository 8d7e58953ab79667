import pino from "pino";
import { openServices, type Services } from "@/server/services";
import { readSettings, SettingError, type Settings } from "@/server/settings";
import { attempt, UsageError } from "./exit";

export interface DataOptions {
  data?: string;
}

export function settingsFor({ data }: DataOptions): Settings {
  try {
    return readSettings({ ...process.env, SKEIN_DATA: data });
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(error.message) : error;
  }
}

/** Where the data is, for a message. A database's address can hold a password, and is not shown. */
export const placeOf = ({ databaseUrl, dataFolder }: Settings): string =>
  databaseUrl ? "the database at DATABASE_URL" : `the data folder ${dataFolder}`;

/** The log is JSON lines on standard error. */
export function openData(settings: Settings): Promise<Services> {
  const log = pino({ level: settings.logLevel }, pino.destination(2));
  return attempt(`use ${placeOf(settings)}`, () => openServices(settings, log));
}
