import path from "node:path";

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Otherwise `npm run dev` writes an AGENTS.md into the checkout.
  agentRules: false,
  outputFileTracingRoot: import.meta.dirname,
  // `npm test` runs the type checker; repeating it here would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  // An installation is never written to, and Next.js would keep rendered pages and resized images in .next.
  experimental: { isrFlushToDisk: false },
  images: { unoptimized: true },
  serverExternalPackages: ["pg", "@prisma/adapter-pg", "pino", "prom-client", "undici"],
  webpack: (config) => {
    config.resolve.alias["@"] = path.resolve(import.meta.dirname);
    return config;
  },
};
