import { describeRule } from "../support/rules.js";

describeRule("missing-prerequisite", {
  valid: [
    { code: "app: a.o\n", files: { "a.c": "" } },
    { code: "app: a.o\n", files: { "a.y": "" } },
    { code: "vpath %.txt d\na: b.txt\n", files: { "d/b.txt": "" } },
    "a: b -lm\n.PHONY: b\n",
    "a: b\n.DEFAULT:\n\techo\n",
    "a: $(shell ls) $(SDK)/lib.a\n",
    "include gone.mk\na: b\n",
    "a: y.tab.h\ny.tab.c:\n\tyacc -d p.y\n",
    { code: "a: config.h\n", files: { "config.h.in": "" } },
    { code: "a: lib/x.a\n", files: { "lib/Makefile": "" } },
    "a: b\nifdef X\nb:\nendif\n",
    { path: "unix/Makefile", code: "a: x.c y.c\n", files: { "../x.c": "", "../y.c": "", "../.git/HEAD": "" } },
  ],
  invalid: [
    { code: "app: mian.o\n", files: { "main.c": "" }, message: "'main.o'" },
    { code: "a: Util.h\n", files: { "util.h": "" }, message: "'util.h'" },
    { code: "all: biuld | out\nbuild:\n", lines: [1, 1], message: "'build'" },
    "L = x.txt\na: $(L)\n",
  ],
});

describeRule("missing-include", {
  valid: [
    "-include a.mk\n",
    "include a.mk\na.mk:\n\ttouch $@\n",
    { code: "include config.mk\n", files: { configure: "" } },
    "include $(SDK)/a.mk\n",
    "include /usr/share/a.mk\n",
    { code: "ifndef G\nG = 1\ninclude Makefile\nendif\n" },
  ],
  invalid: [
    { code: "include a.mk\n", lines: [1] },
    {
      path: "d/a.mk",
      code: "include b.mk\n",
      files: { "../Makefile": "include d/a.mk\n", "b.mk": "" },
      message: "'d/b.mk'",
    },
    { code: "include Makefile\n", message: "without end" },
  ],
});

describeRule("circular-dependency", {
  valid: [
    "a: b c\nb: d\nc: d\n",
    "ifeq ($(shell id),0)\na: b\nelse\nb: a\nendif\n",
    "ifdef X\na: b\nendif\nb: a\n",
    { code: "%.b: %.a\n\tcp $< $@\n%.a: %.b\n\tcp $< $@\nall: x.b\n", files: { "x.c": "" } },
  ],
  invalid: [
    { code: "a: b\nb: c\nc: | a\n", lines: [3], message: "a → b → c → a" },
    "a: a\n",
    { code: "a.c: a.o\n", files: { "a.c": "" } },
  ],
});

describeRule("target-not-created", {
  valid: [
    "a.o: a.c\n\tcc -c a.c\n",
    "a.txt:\n\t./generate\n",
    "o/a: b\n\tcd o && cp ../b a\n",
    ".PHONY: app\napp:\n\tcc -o x a.c\n",
    "a.txt:\n\tsort b > t && mv t $@\n",
    "o/b: b\n\tcp b o\n",
    "build:\n\tcc -o app a.c\n",
  ],
  invalid: [
    "hello: hello.c\n\tgcc hello.c\n",
    "o/a.o: a.c\n\tcc -c a.c\n",
    "a.txt: b\n\tsort b > c.txt\n",
    "app: m.go\n\tgo build -o bin/app\n",
  ],
});

const FOLDER = "o:\n\tmkdir o\n";
describeRule("always-rebuilt", {
  valid: [
    `o/a: b | o\n\tcp b $@\n${FOLDER}`,
    "a: FORCE\n\tdate > $@\n.PHONY: FORCE\n",
    ".PHONY: a b\na: b\n\ttouch a\nb:\n\tls\n",
    "a: lib\n\tcp x $@\n.PHONY: lib\nlib:\n\t$(MAKE) -C lib\n",
    "a.tar: src\n\ttar cf $@ src\n",
  ],
  invalid: [
    { code: `o/a: b o\n\tcp $< $@\n${FOLDER}`, fix: "safe", output: `o/a: b | o\n\tcp $< $@\n${FOLDER}` },
    {
      code: `D = o\nall: o/a.x\n$(D)/%.x: $(D) %.y | z\n\tcat $^ > $@\n${FOLDER}z:\n`,
      files: { "a.y": "" },
      fix: "unsafe",
      output: `D = o\nall: o/a.x\n$(D)/%.x: %.y | z $(D)\n\tcat $^ > $@\n${FOLDER}z:\n`,
    },
    { code: "a: dirs\n\ttouch $@\n.PHONY: dirs\ndirs:\n\tmkdir -p x\n", message: "phony", fix: "unsafe" },
  ],
});

describeRule("ungrouped-outputs", {
  valid: [
    "a.c a.h &: y\n\tbison y\n",
    "a.x b.x: y\n\tcp y $@\n",
    "%.c %.h: %.y\n\tbison $<\n",
    ".NOTPARALLEL:\na.c a.h: y\n\tbison y\n",
    "up down:\n\t./toggle\n",
    "a.c a.h: y\n",
  ],
  invalid: ["a.c a.h: y\n\tbison -d y\n", "OUT = a b\n$(OUT):\n\ttouch $(OUT)\n"],
});

const helpers = { "h.mk": "tags:\n\tctags\n" };
describeRule("default-goal", {
  valid: [
    "clean:\n\trm a\n",
    "clean:\n\trm a\nall:\n.DEFAULT_GOAL = all\n",
    "help:\n\techo\nall:\n",
    { code: "all:\ninclude h.mk\n", files: helpers },
    { code: "include f.mk\napp:\n\tcc a.c\n", files: { "f.mk": "all:\n" } },
  ],
  invalid: [
    { code: "CFLAGS = -MMD\n-include main.d\napp: main.o\n", lines: [2] },
    { code: "-include main.d\napp: main.o\n", files: { "main.d": "main.o: main.c\n", "main.c": "" }, lines: [1] },
    { code: "distclean:\n\trm a\napp:\n\tcc -o app a.c\n", lines: [1], message: "'app'" },
    { code: "X = 1\ninclude h.mk\nall:\n", files: helpers, lines: [2], message: "included" },
  ],
});

describeRule("misspelled-special-target", {
  valid: [
    ".PHONY: a\n",
    "PHONY += a\n.PHONY: $(PHONY)\n",
    ".c.o:\n\tcc\n",
    ".NOEXPORT:\n",
    "a: .silent\n.silent:\n",
    "DEFAULT: a\n",
    ".DEFAULT_GOAL := a\n",
  ],
  invalid: [
    { code: ".phony: a\n", fix: "safe", output: ".PHONY: a\n" },
    { code: "PHONY: a\n", output: ".PHONY: a\n" },
    { code: ".PHONY = a b\n", output: ".PHONY: a b\n" },
    { code: ".ONE_SHELL:\n", fix: "unsafe", output: ".ONESHELL:\n" },
    { code: ".DEFAULT_GOAL: a\n", output: ".DEFAULT_GOAL := a\n" },
  ],
});

describeRule("mixed-rule-kinds", {
  valid: ["a:: b\na:: c\n", "a: X = 1\na:: b\n", "ifeq ($(shell id),0)\na: b\nelse\na:: b\nendif\n"],
  invalid: [
    { code: "a: b\na:: c\n", lines: [2] },
    { code: "include p.mk\na: b\n", files: { "p.mk": "a::\n" } },
  ],
});

describeRule("unused-phony", {
  valid: [".PHONY: FORCE\n", ".PHONY: x\na: x\n", ".PHONY: a\nifdef X\na:\nendif\n", "include gone.mk\n.PHONY: a\n"],
  invalid: [{ code: ".PHONY: claen\nclean:\n", message: "'clean'" }],
});
