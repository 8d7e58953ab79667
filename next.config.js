/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // Next would copy each static route that it serves into its build, which may be under node_modules.
  experimental: { isrFlushToDisk: false },
  turbopack: { root: import.meta.dirname },
  // `npm run typecheck` does this, and need not hold up every install.
  typescript: { ignoreBuildErrors: true },
};

/** Under `npm run dev` the server is a process of its own, so that it can restart by itself. */
const server = process.env.SKEIN_DEV_SERVER;
const rewrites = () =>
  ["/api/:path*", "/play/:path*", "/sync/:path*", "/healthz"].map((source) => ({
    source,
    destination: server + source,
  }));

export default server ? { ...config, rewrites } : config;
