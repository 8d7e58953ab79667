/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // Next would copy each static route that it serves into its build, which may be under node_modules.
  experimental: { isrFlushToDisk: false },
  turbopack: {
    root: import.meta.dirname,
    // Help imports the manual's pages as text.
    rules: { "*.md": { condition: { query: "?raw" }, type: "text" } },
  },
  // `npm run typecheck` does this, and need not hold up every install.
  typescript: { ignoreBuildErrors: true },
};

/** `npm run dev` takes the engine from its sources, and runs the server as a process of its own, which restarts by itself. */
const development = (server) => ({
  ...config,
  // Or Next writes files of instructions into the project.
  agentRules: false,
  experimental: { agentUpgrade: false },
  turbopack: { ...config.turbopack, resolveAlias: JSON.parse(process.env.SKEIN_DEV_ALIASES) },
  rewrites: () =>
    ["/api/:path*", "/play/:path*", "/sync/:path*", "/healthz"].map((source) => ({
      source,
      destination: server + source,
    })),
});

export default process.env.SKEIN_DEV_SERVER ? development(process.env.SKEIN_DEV_SERVER) : config;
