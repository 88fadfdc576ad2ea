import type { Reporter } from "./run-report.js";

/** Each is loaded only when it is asked for. */
export const REPORTERS = {
  text: async () => (await import("./text.js")).textReporter,
  unix: async () => (await import("./unix.js")).unixReporter,
  json: async () => (await import("./json.js")).jsonReporter,
  sarif: async () => (await import("./sarif.js")).sarifReporter,
  github: async () => (await import("./github.js")).githubReporter,
  gitlab: async () => (await import("./gitlab.js")).gitlabReporter,
  checkstyle: async () => (await import("./checkstyle.js")).checkstyleReporter,
} satisfies Record<string, () => Promise<Reporter>>;
