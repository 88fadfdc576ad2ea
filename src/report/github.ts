import { plain } from "./plain-text.js";
import { eachFinding, type Reporter } from "./run-report.js";

const COMMANDS = { error: "error", warning: "warning", info: "notice" };

const data = (text: string): string => plain(text).replaceAll("%", "%25");
const property = (text: string): string =>
  text
    .split(/([\r\n])/)
    .map((part) => (/[\r\n]/.test(part) ? encodeURIComponent(part) : data(part)))
    .join("")
    .replaceAll(":", "%3A")
    .replaceAll(",", "%2C");

/** GitHub Actions workflow commands, which become annotations. */
export const githubReporter: Reporter = (run) =>
  eachFinding(run, ({ line, column, endLine, endColumn, severity, rule, message }, { name }) => {
    // GitHub takes columns only for a finding on one line.
    const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : "";
    return `::${COMMANDS[severity]} file=${property(name)},line=${line},endLine=${endLine}${columns},title=${property(rule)}::${data(message)}\n`;
  }).join("");
