// Runs the command on the examples, so that the saved code cache holds every function that a usual run compiles.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import launcher from "../bin/load-cli.cjs";
import { builtinRules } from "../dist/lib/rules/index.js";

const [command] = process.argv.slice(2);
const cli = launcher.loadCli(command);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "mklint-build-"));
try {
  fs.cpSync("examples", folder, { recursive: true });
  fs.copyFileSync("scripts/warm-up.mk", path.join(folder, "GNUmakefile"));
  fs.writeFileSync(path.join(folder, ".gitignore"), "*.o\n/build/\n!keep\n");
  for (const { spec } of builtinRules) {
    fs.mkdirSync(path.join(folder, spec.id));
    for (const [name, text] of Object.entries({ ...spec.example?.files, Makefile: spec.example?.bad ?? "" }))
      fs.writeFileSync(path.join(folder, spec.id, name), text);
  }
  await cli?.main(command === "format" ? ["format", "--check", folder] : [folder]);
  cli?.saveCodeCache();
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
