import { createFingerprinter } from "./fingerprints.js";
import { plain, toJson } from "./plain-text.js";
import { eachFinding, type Reporter } from "./run-report.js";

const SEVERITIES = { error: "critical", warning: "major", info: "info" };

/** A GitLab Code Quality report. */
export const gitlabReporter: Reporter = (run) => {
  const fingerprint = createFingerprinter();
  return toJson(
    eachFinding(run, (finding, file) => ({
      type: "issue",
      check_name: finding.rule,
      description: plain(finding.message),
      categories: ["Bug Risk"],
      severity: SEVERITIES[finding.severity],
      fingerprint: fingerprint(finding, file),
      location: { path: file.name, lines: { begin: finding.line, end: finding.endLine } },
    })),
  );
};
