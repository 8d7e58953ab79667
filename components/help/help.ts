import { lazyDialog } from "../ui/lazy-dialog";

/** The whole manual comes with it, so it is loaded when it is opened. */
export const Help = lazyDialog(() => import("./help-dialog"));
