import { plain, plainName } from "./plain-text.js";
import { eachFinding, type Reporter } from "./run-report.js";

export const unixReporter: Reporter = (run) =>
  eachFinding(
    run,
    ({ line, column, severity, message, rule }, { name }) =>
      `${plainName(name)}:${line}:${column}: ${severity}: ${plain(message)} [${rule}]\n`,
  ).join("");
