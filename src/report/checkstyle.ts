import { plain } from "./plain-text.js";
import type { Reporter } from "./run-report.js";

const attribute = (text: string): string =>
  `"${plain(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)}"`;

export const checkstyleReporter: Reporter = ({ files }) => {
  const rows = files.flatMap(({ name, findings }) => [
    `  <file name=${attribute(name)}>`,
    ...findings.map(
      ({ line, column, severity, message, rule }) =>
        `    <error line="${line}" column="${column}" severity="${severity}" message=${attribute(message)} source=${attribute(`mklint.${rule}`)}/>`,
    ),
    "  </file>",
  ]);
  return ['<?xml version="1.0" encoding="UTF-8"?>', '<checkstyle version="4.3">', ...rows, "</checkstyle>", ""].join(
    "\n",
  );
};
