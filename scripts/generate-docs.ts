/** Writes the rule pages and the configuration schema from the rules. */
import fs from "node:fs";
import { generatedFiles } from "./docs/generated-files.js";

fs.rmSync("docs/rules", { recursive: true, force: true });
fs.mkdirSync("docs/rules", { recursive: true });
for (const [file, text] of generatedFiles()) fs.writeFileSync(file, text);
