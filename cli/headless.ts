import { serve } from "./commands/serve";

// `skein serve` without the web app, which takes seconds to load: for `npm run dev`, and for tests that kill it again and again.
await serve(
  { port: Number(process.argv[2]), host: "127.0.0.1", data: process.env.SKEIN_DATA },
  async () => async (_, response) => void response.end(),
);
process.exit(0);
