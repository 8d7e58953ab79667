/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  turbopack: { root: import.meta.dirname },
  // `npm run typecheck` does this, and need not hold up every install.
  typescript: { ignoreBuildErrors: true },
};

export default config;
