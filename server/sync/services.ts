import type { AccessServices } from "../access/verdict";
import type { Bus } from "../cluster/bus";
import type { HistoryServices } from "../history/chronicler";
import type { UpdateLog } from "../storage/update-log";

/** What the websocket and its rooms need. */
export interface SyncServices extends AccessServices, HistoryServices {
  updates: UpdateLog;
  bus: Bus;
}
