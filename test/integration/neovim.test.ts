import fs from "node:fs";
import { expect, it } from "vitest";
import { codeFrom } from "../support/docs.js";
import { createProject, hasProgram, LAUNCHER } from "../support/project.js";

const DRIVER = `
local function await(test) assert(vim.wait(60000, test, 20), "timed out") end
local ok, failure = pcall(function()
  vim.cmd("edit Makefile")
  await(function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  io.stdout:write(found.code .. " " .. found.lnum)
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, 0 })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  await(function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd("write")
end)
if not ok then io.stderr:write(failure) end
vim.cmd("qall!")
`;

it.skipIf(!hasProgram("nvim"))(
  "Neovim, set up as documented, shows a diagnostic, applies its fix and formats on save",
  () => {
    const project = createProject({
      Makefile: "A=1\nclean:\n\trm -f a\n",
      "init.lua": codeFrom("docs/editors.md", "start_client"),
      "driver.lua": DRIVER,
      "bin/.keep": "",
    });
    fs.symlinkSync(LAUNCHER, project.at("bin/mklint"));
    const run = project.run("nvim", ["--headless", "-n", "-u", "init.lua", "-c", "luafile driver.lua"], {
      env: { PATH: `${project.at("bin")}:${process.env.PATH}` },
    });
    expect(run.stdout, run.stderr).toBe("missing-phony 1");
    expect(project.read()).toBe("A = 1\n.PHONY: clean\nclean:\n\trm -f a\n");
  },
);
