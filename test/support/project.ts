import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const LAUNCHER = path.join(ROOT, "bin/mklint.cjs");

export function temporaryFolder() {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "mklint-test-")));
}

/** A folder with files in it, removed when the test ends. */
export function createProject(files = {}) {
  const dir = temporaryFolder();
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  const at = (name) => path.join(dir, name);
  const run = (program, args = [], options = {}) => {
    const env = { PATH: process.env.PATH, HOME: dir, LC_ALL: "C", ...options.env };
    const { status, stdout, stderr } = spawnSync(program, args, {
      encoding: "utf8",
      maxBuffer: 1 << 28,
      timeout: 100_000,
      ...options,
      cwd: at(options.cwd ?? "."),
      env,
    });
    return { status, stdout, stderr, all: `${stdout}${stderr}` };
  };
  const project = {
    dir,
    at,
    run,
    write(name, content) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    },
    read: (name = "Makefile") => fs.readFileSync(at(name), "utf8"),
    has: (name) => fs.existsSync(at(name)),
    list: () => fs.readdirSync(dir, { recursive: true }).sort(),
    make: (...args) => run("make", args),
    mklint: (args = [], options = {}) => run(process.execPath, [LAUNCHER, ...args], options),
    findings: (args = [], options = {}) =>
      JSON.parse(project.mklint(["--reporter", "json", ...args], options).stdout).findings,
    /** Makes a file newer than all others without waiting: the others move into the past. */
    edit(name, content?) {
      for (const other of project.list()) {
        const past = fs.statSync(at(other)).mtimeMs / 1000 - 100;
        fs.utimesSync(at(other), past, past);
      }
      project.write(name, content ?? (project.has(name) ? project.read(name) : ""));
    },
  };
  for (const [name, content] of Object.entries(files)) project.write(name, content);
  return project;
}

/** Whether a program is installed. Says so when tests will be skipped; in CI nothing may be. */
export function hasProgram(name) {
  const isFound = spawnSync("sh", ["-c", `command -v ${name}`]).status === 0;
  if (!isFound && process.env.MKLINT_REQUIRE_TOOLS) throw new Error(`${name} is not installed`);
  if (!isFound) process.stderr.write(`skipped: the tests that need ${name}, which is not installed\n`);
  return isFound;
}

export const brief = (findings) => findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
