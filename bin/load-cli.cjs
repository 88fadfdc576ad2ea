const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const BUNDLE = path.join(__dirname, "..", "dist", "cli.js");
const CODE_CACHE = `${BUNDLE}.cache`;

/** @param {string} file */
function readIfPresent(file) {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

/**
 * Runs the bundle with the bytecode that the build saved. V8 ignores a cache from another version.
 * @returns {{ main(args: string[]): Promise<number>, saveCodeCache(): void } | undefined}
 */
function loadCli() {
  const source = readIfPresent(BUNDLE);
  if (!source) return;
  const script = new vm.Script(source.toString("utf8"), { filename: BUNDLE, cachedData: readIfPresent(CODE_CACHE) });
  const { main } = script.runInThisContext()(require, BUNDLE, (/** @type {string} */ url) => import(url));
  return { main, saveCodeCache: () => fs.writeFileSync(CODE_CACHE, script.createCachedData()) };
}

module.exports = { loadCli };
