// For `npm run dev` only. Hot reload does not reach into a worker, so the page reloads when the worker's code changes.
/// <reference types="next" />
import { EngineHost } from "../engine/host";

export const WATCHED = [EngineHost];

import.meta.turbopackHot?.accept();
import.meta.turbopackHot?.dispose(() => location.reload());
