/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // Next would copy each static route that it serves into its build, which may be under node_modules.
  experimental: { isrFlushToDisk: false },
  turbopack: { root: import.meta.dirname },
  // `npm run typecheck` does this, and need not hold up every install.
  typescript: { ignoreBuildErrors: true },
};

export default config;
