const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const BUNDLE = path.join(__dirname, "..", "dist", "cli.js");

/** @param {string} file */
function readIfPresent(file) {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

/**
 * Runs the bundle with the bytecode that the build saved. V8 ignores a cache from another version.
 * Loading bytecode takes time too, so `format` has a smaller cache of its own.
 * @param {string | undefined} command
 * @returns {{ main(args: string[]): Promise<number>, saveCodeCache(): void } | undefined}
 */
function loadCli(command) {
  const cache = `${BUNDLE}.${command === "format" ? "format" : "lint"}.cache`;
  const source = readIfPresent(BUNDLE);
  if (!source) return;
  const script = new vm.Script(source.toString("utf8"), { filename: BUNDLE, cachedData: readIfPresent(cache) });
  const { main } = script.runInThisContext()(require, BUNDLE, (/** @type {string} */ url) => import(url));
  return { main, saveCodeCache: () => fs.writeFileSync(cache, script.createCachedData()) };
}

module.exports = { loadCli };
