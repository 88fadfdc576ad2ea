import { describeRule, task } from "../support/rules.js";

describeRule("unused-variable", {
  valid: [
    "export A = 1\n",
    "CFLAGS = -g\n",
    "A_x = 1\n$(info $(A_$(B)))\n",
    "A = 1\nifdef A\nendif\n",
    "include gone.mk\nA = 1\n",
  ],
  invalid: [{ code: "A = 1\nA += 2\n", lines: [1] }],
});

describeRule("required-targets", {
  valid: [
    "all clean test:\n",
    { path: "lone.mk", code: "X = 1\n" },
    { code: "lint:\n", options: { targets: ["lint"] } },
  ],
  invalid: [{ code: "all:\n", message: "'clean' and 'test'" }],
});

describeRule("max-recipe-length", {
  valid: [
    { code: task("a \\", "b"), options: { max: 1 } },
    { code: task("# note", "a"), options: { max: 1 } },
  ],
  invalid: [{ code: task("a", "b"), options: { max: 1 }, lines: [2] }],
});

describeRule("max-line-length", {
  valid: [
    { code: "# https://example.invalid/long\n", options: { max: 10 } },
    { code: "X = 123456\r\n", options: { max: 10 } },
  ],
  invalid: [{ code: task("a b"), options: { max: 10 }, lines: [1, 3] }],
});

describeRule("delete-on-error", {
  valid: [task("ls > a"), "a:\n\tls > $@\n.DELETE_ON_ERROR:\n"],
  invalid: ["a:\n\tls > $@\n"],
});

describeRule("hard-coded-tool", {
  valid: [`CC = gcc -m32\n${task("$(CC) a.c")}`, task("echo gcc")],
  invalid: [{ code: task("cd a && g++ a.cc"), message: "$(CXX)" }],
});

describeRule("prefer-automatic-variables", {
  valid: [task("ls all"), "a.x: b.x c.x\n\tcat b.x c.x > $@\n", "a.x:\n\techo a.x > $@\n"],
  invalid: [{ code: "a.x: b.x\n\tcp b.x a.x\n", lines: [2, 2] }],
});

describeRule("clean-may-fail", {
  valid: ["clean:\n\t-rm a\n", "clean:\n\t$(RM) a\n", "clean:\n\trm a || true\n", task("rm a")],
  invalid: ["distclean:\n\trm -r a\n"],
});

describeRule("naming", {
  valid: [
    ".DEFAULT_GOAL = a\nmy_dir = 1\n",
    "README.md:\n",
    { code: "myDir = 1\n", options: { variables: "^[a-z]\\w*$" } },
  ],
  invalid: ["myDir = 1\n", ".PHONY: Build\nBuild:\n"],
});

describeRule("make-version", {
  valid: [
    "A := $(or a,b)\n",
    { code: "A != ls\n", options: { version: "4.0" } },
    { code: "A ::= b\n.c.o:\n", options: { version: "posix" } },
    task("A != B"),
  ],
  invalid: [
    ".ONESHELL:\n",
    { code: "A = $(let a,b,c)\n", options: { version: "4.3" }, message: "4.4" },
    { code: "%.o: %.c\n", options: { version: "posix" } },
  ],
});
