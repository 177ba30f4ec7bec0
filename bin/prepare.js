// npm's `prepare` script. npm sets this variable when it makes a package of the checkout, for `npm pack` or for an
// install from git, and not for a plain `npm install`, which has nothing to wait for.
if (process.env.npm_package_resolved) {
  const { buildPackage, exitWith } = await import("./setup/steps.js");
  await buildPackage().catch(exitWith);
}

export {};
