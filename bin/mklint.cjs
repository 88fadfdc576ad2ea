#!/usr/bin/env node
const { loadCli } = require("./load-cli.cjs");

// Each vfile message is an Error, and no stack is ever shown.
Error.stackTraceLimit = 0;
const cli = loadCli(process.argv[2]);
if (cli) {
  // All output is written by then; a natural exit would wait for the compiler's background work.
  cli.main(process.argv.slice(2)).then((status) => process.exit(status));
} else {
  process.stderr.write("mklint: this checkout is not built; run 'npm ci' in it\n");
  process.exitCode = 2;
}
