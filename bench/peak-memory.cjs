// Loaded into a measured process: reports its peak resident set, in kilobytes, on descriptor 3.
// Linux counts the parent's size before exec in maxRSS, so its own figure is asked first.
const fs = require("node:fs");

process.on("exit", () => {
  const status = fs.existsSync("/proc/self/status") ? fs.readFileSync("/proc/self/status", "utf8") : "";
  fs.writeSync(3, /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
});
