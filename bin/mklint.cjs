#!/usr/bin/env node
const { loadCli } = require("./load-cli.cjs");

const cli = loadCli();
if (cli) {
  cli.main(process.argv.slice(2)).then((status) => {
    process.exitCode = status;
  });
} else {
  process.stderr.write("mklint: this checkout is not built; run 'npm ci' in it\n");
  process.exitCode = 2;
}
