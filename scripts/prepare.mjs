// Builds the package, also where npm installs it from a git URL.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = process.cwd();

// During a global install from git, npm passes --global on to the install in its temporary clone.
// That install then brings no development dependency, and links the global folder to the clone.
if (process.env.npm_config_global === "true" && root.includes(`${path.sep}git-clone`)) {
  const prefix = process.env.npm_config_global_prefix ?? process.env.npm_config_prefix ?? "";
  const link = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "mklint");
  if (
    fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() &&
    fs.realpathSync(link) === fs.realpathSync(root)
  ) {
    fs.unlinkSync(link);
    fs.mkdirSync(link);
  }
}
if (!fs.existsSync(path.join(root, "node_modules", "esbuild"))) {
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund --dry-run=false", {
    stdio: ["ignore", 2, 2],
  });
}
await import("./build.mjs");
