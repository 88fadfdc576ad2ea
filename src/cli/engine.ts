import type { Document } from "../workspace/workspace.js";

/** Below this, loading the v8 module costs more than it saves. */
const LARGE_INPUT = 50_000;

/**
 * A run is over before V8's inlining pays off, and the syntax trees outlive its small young heap.
 * Only the V8 of Node 20 is told so: another may lack the flags, and would print a complaint.
 */
export function tuneEngineFor(documents: readonly Document[]): void {
  const size = documents.reduce((sum, { tree }) => sum + tree.end, 0);
  if (size < LARGE_INPUT || !process.versions.v8.startsWith("11.")) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--no-turbo-inlining --semi-space-growth-factor=16");
}
