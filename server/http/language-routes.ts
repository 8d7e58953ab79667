import { linesOfScripts, progressOf, takeFault } from "@skein/engine";
import { Hono } from "hono";
import { readContent } from "@/lib/model/content";
import { LanguageDocument, languageRoom } from "@/lib/model/language";
import type { LanguageProgress } from "@/lib/model/protocol";
import { readLanguages } from "@/lib/model/settings";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { refuse, type Api, type Guards } from "./guards";

/** `/api/projects/:id`: its languages and their audio. */
export function languageRoutes({ assets }: Services, guards: Guards, { rooms }: SyncEndpoint): Hono<Api> {
  return new Hono<Api>()
    .get("/:id/languages", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const { doc } = (await rooms.open(projectId)).replica;
      const codes = readLanguages(doc);
      const { lines } = linesOfScripts(codes.length > 0 ? readContent(doc).scripts : []);
      const languages: LanguageProgress[] = [];
      for (const code of codes) {
        const language = new LanguageDocument((await rooms.open(languageRoom(projectId, code))).replica.doc);
        languages.push({ code, ...progressOf(lines, language.translation) });
      }
      return context.json({ languages });
    })
    .post("/:id/takes", async (context) => {
      const { projectId } = await guards.role(context, "translator");
      const bytes = new Uint8Array(await context.req.arrayBuffer());
      const fault = takeFault(bytes);
      if (fault) refuse(takeFault(bytes, 0) ? 415 : 413, fault);
      return context.json({ hash: await assets.put(projectId, bytes) }, 201);
    });
}
