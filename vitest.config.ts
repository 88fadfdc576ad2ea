import { defineConfig } from "vitest/config";

// Many tests start real programs, whose speed is the machine's. The limit only catches a hang.
export default defineConfig({ test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 600_000 } });
