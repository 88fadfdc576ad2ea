import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createProject, hasProgram, LAUNCHER, temporaryFolder } from "../support/project.js";
import { commitAll, snapshotInto, USER_ENV } from "../support/snapshot.js";

const FAULTY = "A=1\nclean:\n\trm -f a\n";
const RESULTS = {
  mklint: FAULTY,
  "mklint-fix": "A = 1\n.PHONY: clean\nclean:\n\trm -f a\n",
  "mklint-format": FAULTY.replace("=", " = "),
};

describe.skipIf(!hasProgram("pre-commit"))("pre-commit", () => {
  const scratch = temporaryFolder();
  let revision = "";
  beforeAll(() => {
    revision = snapshotInto(path.join(scratch, "mklint"));
    fs.mkdirSync(path.join(scratch, "bin"));
    fs.symlinkSync(LAUNCHER, path.join(scratch, "bin/mklint"));
  });
  afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

  it.each(Object.keys(RESULTS).flatMap((id) => [id, `${id}-system`]))(
    "runs the hook %s",
    (id) => {
      const config = { repos: [{ repo: path.join(scratch, "mklint"), rev: revision, hooks: [{ id }] }] };
      const project = createProject({
        ".pre-commit-config.yaml": JSON.stringify(config),
        Makefile: FAULTY,
        "Makefile.PL": "use strict;\n",
      });
      commitAll(project.dir);
      const PATH = id.endsWith("-system") ? `${scratch}/bin:${process.env.PATH}` : process.env.PATH;
      const env = { ...USER_ENV, PATH, PRE_COMMIT_HOME: path.join(scratch, "cache") };
      const run = () => project.run("pre-commit", ["run", "--all-files"], { env, timeout: 500_000 });
      const first = run();
      expect([first.status, project.read()], first.all).toEqual([1, RESULTS[id.replace("-system", "")]]);
      project.write("Makefile", RESULTS["mklint-fix"]);
      expect(run().status).toBe(0);
    },
    600_000,
  );
});
