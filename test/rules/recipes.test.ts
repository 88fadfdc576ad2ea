import { describeRule, task } from "../support/rules.js";

const SPLIT_IF = ["if true; then", "echo a", "fi"];

describeRule("shell-syntax", {
  valid: [
    `.ONESHELL:\n${task(...SPLIT_IF)}`,
    `SHELL = python3\n${task("print('a'")}`,
    task("if $(TEST); then ls; fi"),
    `OPEN = if true; then\n${task("$(OPEN) ls; fi")}`,
    task("$(foreach f,$(shell ls),cat $(f) &&) true"),
    task("# it's a comment", "echo $(subst (,[,x))"),
    task("case $$x in a) ls;; esac"),
    `ifeq ($(OS),Windows_NT)\n${task("if exist a (del a)")}endif\n`,
  ],
  invalid: [
    { code: task(...SPLIT_IF), lines: [3], message: "own shell" },
    { code: task("echo a", "echo it's"), lines: [4], message: "quote" },
    task("for f in a b; do \\", "echo $$f \\", "done"),
    { code: `define canned\nls\nif true; then\nendef\n${task("$(canned)")}`, lines: [3] },
    { code: `.ONESHELL:\n${task("ls", "fi")}`, lines: [5] },
    task("if [ -f $(shell pwd) ]; then", "fi"),
  ],
});

describeRule("lost-shell-state", {
  valid: [
    task("cd a && ls", "ls"),
    `.ONESHELL:\n${task("cd a", "ls")}`,
    task("cd a; \\", "ls"),
    task("A=1 ./x", "ls"),
    task("cd a && ls && cd ..", "ls"),
    task("A=1 $(CMD)", "ls"),
    task(". ./run-tests.sh"),
    task("(cd a)", "ls"),
    task("if true; then cd a; fi", "ls"),
  ],
  invalid: [
    { code: task("@cd a", "ls", "cd .."), lines: [3] },
    task("export A=1", "./x"),
    task("source venv/bin/activate"),
    task("A=$$(date)", "echo $$A"),
    task("mkdir -p b && cd b", "cmake .."),
    task("set -e", "ls"),
    { code: task("NAME := x", "ls"), message: "as a command" },
  ],
});

describeRule("unescaped-dollar", {
  valid: [
    task("for f in a; do echo $$f; done"),
    task("$Qls $V"),
    "a: b\n\tar r $@ $?\n",
    `show = echo $1\n${task("$(call show,a)")}`,
    task("A=$(A) ./x; echo $(A)"),
    task("echo $(foreach f,a,$f)"),
    `f = a\n${task("for f in b; do echo $f; done")}`,
    "X := $(shell awk '{print $$1}' f)\n",
    task("echo ${A:.c=.o}"),
  ],
  invalid: [
    { code: task("for i in a; do echo $i ${i}; done"), output: task("for i in a; do echo $$i $${i}; done") },
    { code: task("ls; test $? -eq 0"), output: task("ls; test $$? -eq 0") },
    { code: task("awk '{print $1, $NF}' f"), output: task("awk '{print $$1, $$NF}' f") },
    { code: task("echo $HOME $((1+2))"), output: task("echo $$HOME $$((1+2))") },
    { code: task("for f in a; do cat $(f); done"), output: task("for f in a; do cat $${f}; done") },
    { code: task("grep 'a$' f"), output: task("grep 'a$$' f") },
    { code: "X := $(shell awk '{print $2}' f)\n", output: "X := $(shell awk '{print $$2}' f)\n" },
  ],
});

describeRule("bashism", {
  valid: [
    `SHELL := /usr/bin/env bash\n${task("[[ -f a ]]")}`,
    `all: SHELL = bash\n${task("source a && ls")}`,
    `SHELL := $(shell which bash)\n${task("ls &> a")}`,
    task("bash -c '[[ -f a ]]'"),
    task("awk '{a,b}' f; find . -exec ls {} +"),
    task("echo -e 'a'"),
    task("[ a = b ] && echo $$((1+1)) >a 2>&1"),
    { path: "lone.mk", code: task("[[ -f a ]]") },
  ],
  invalid: [
    task("source a && ls"),
    task("ls &> a"),
    task("a=(1 2); ls"),
    task("set -o pipefail; a | b"),
    task("[ a == b ]"),
    task("rm a.{x,y}"),
    `SHELL = /bin/sh\n${task("diff <(a) <(b)")}`,
  ],
});

describeRule("hidden-failure", {
  valid: [
    task("for d in a b; do ./x $$d || exit 1; done"),
    task("set -e; for d in a b; do ./x $$d; done"),
    `.SHELLFLAGS = -ec\n.ONESHELL:\n${task("./a", "./b")}`,
    `.POSIX:\n${task("cd a; rm -f b")}`,
    task("-for d in a b; do ./x $$d; done"),
    task("for d in a b; do echo $$d; rm -f $$d; done"),
    task("cd a && rm -f b"),
    { code: task("cd a; ./x"), files: { "a/x": "" } },
  ],
  invalid: [
    task("for d in a b; do $(MAKE) -C $$d; done"),
    task("cd out; rm -rf *"),
    { code: `.ONESHELL:\n${task("./a", "./b")}`, lines: [1] },
  ],
});

describeRule("misplaced-prefix", {
  valid: [
    task("@-echo a", "+@ls"),
    task("ls \\", "-l"),
    task("gcc @args; echo @a"),
    `.ONESHELL:\n${task("@ls", "@ls")}`,
    `define c\n@ls\n@ls\nendef\n${task("$(c)")}`,
    task("ls; $(TOOL) -c a"),
  ],
  invalid: [
    { code: task("ls; @echo a"), fix: "safe", output: task("ls; echo a") },
    { code: task("ls && \\", "-rm a"), fix: "unsafe", lines: [4] },
    { code: `say = @echo $1\n${task("for i in a; do $(call say,x); done")}`, lines: [4], fix: "unsafe" },
  ],
});

describeRule("early-expansion", {
  valid: [
    task("date > a", "echo $$(cat a)"),
    task("echo $(shell cat a)", "date > a"),
    task("date > a", "echo $(shell cat b)"),
    task("echo $(shell cat a) > a"),
    task("touch a", "echo $(shell dirname a)"),
  ],
  invalid: [
    task("touch o/a.x", "ls $(wildcard o/*.x)"),
    task("date > a; echo $(strip $(shell cat a))"),
    { code: `V = $(shell cat a)\n${task("cp b a", "echo $(V)")}`, lines: [5] },
  ],
});

describeRule("dangerous-rm", {
  valid: [
    `D = o\n${task("rm -rf $(D)/*")}`,
    task("rm -rf $(DESTDIR)/usr/share/app"),
    task("rm -rf $(HOME)/.cache/x"),
    task("rm -rf $(D)"),
    task('test -n "$(D)" && rm -rf $(D)/*'),
    `D := $(shell pwd)\n${task("rm -rf $(D)/x")}`,
    `ifndef D\n$(error set D)\nendif\n${task("rm -rf $(D)/*")}`,
  ],
  invalid: [
    { code: task('rm -rf "$(D)/bin"'), message: "'/bin'" },
    `D =\n${task("$(RM) -r $(D)/")}`,
    task("rm -f $(OUT)/*"),
  ],
});
