import { describeRule, task } from "../support/rules.js";

describeRule("unbraced-variable", {
  valid: [
    `Q = @\n${task("$Qecho hi")}`,
    task("echo $$HOME $@x"),
    "X = $(foreach d,a b,$dx)\n",
    "ID = $Id: x $\n",
    "define S\necho $NAME\nendef\nexport T = $(value S)\n",
    task("echo costs $ (approx)"),
  ],
  invalid: [
    { code: `OUT = o\n${task("ls $OUT/x")}`, fix: "safe", output: `OUT = o\n${task("ls $(OUT)/x")}` },
    { code: task("$ (CC) a.c"), output: task("$(CC) a.c") },
    { code: "BIN = $HOME/bin\n", fix: "unsafe" },
    { code: "LDFLAGS = -Wl,-rpath,$ORIGIN\n", fix: null },
    { code: `X = $(a\n${task("echo $(X)")}`, lines: [1], message: "unterminated" },
  ],
});

describeRule("undefined-variable", {
  valid: [
    "CFLAGS = a\nX = $(CXXFLAGS) $(DESTDIR)\n",
    "X = $(UNRELATED)\n",
    "include gone.mk\nSOURCES = a\nX = $(SORUCES)\n",
    { path: "lone.mk", code: "SOURCES = a\nX = $(SORUCES)\n" },
    "SOURCES = a\nifdef A\nSOURCE = b\nendif\nX = $(SOURCE)\n",
    "files = a\nX = $(foreach file,$(files),$(file))\n",
    "LIB1 = a\nX = $(LIB1) $(LIB2)\n",
    "C_FILES = a\nX = $(C_FILES) $(H_FILES)\n",
    {
      path: "s/Makefile",
      code: "TOPDIRS = a\nall: $(TOPDIR)\n",
      files: { "../Makefile": "export TOPDIR = .\nall: ; $(MAKE) -C s\n" },
    },
  ],
  invalid: [
    { code: "OBJS = a.o\napp: $(OBJS)\n\tcc $(OBJ)\n", lines: [3], message: "'OBJS'" },
    { code: "Build_Dir = a\nX = $(BUILD_DIR)\n", message: "'Build_Dir'" },
    { code: "X = $(pwd)/a\n", message: "$(CURDIR)" },
    { code: "X = $(UNRELATED)\n", options: { strict: true } },
  ],
});

describeRule("unknown-function", {
  valid: [
    "X = $(shell cat f) $(A:a b=c)\n",
    task("echo $$(cat f)"),
    "f = $1\nX = $(call f,a) $(call subst,a,b,c)\n",
    "include gone.mk\nX = $(call f,a)\n",
    "X = $( ) $(,)\n",
    "load x.so\nX = $(mine a)\n",
    "X = $(call $(F),a)\n",
  ],
  invalid: [
    { code: "X = $(wildcrad *.c)\n", message: "'wildcard'" },
    { code: task("echo $(ls -l)"), message: "$$(ls" },
    { code: "greet = $1\nX = $(greet a)\n", message: "$(call greet" },
    { code: "greet = $1\nX = $(call gret,a)\n", message: "'greet'" },
    { code: "X = $( CC )\n", message: "$(CC)" },
    { code: `X = $(subst a,b)\n${task("echo $(X)")}`, message: "3 arguments" },
  ],
});

describeRule("self-reference", {
  valid: [
    "X := $(X) a\n",
    "X := a\nX += $(X)\n",
    "f = $(if $1,$(call f,))\n",
    "X = $(eval X := 1)$(X)\n",
    "A = $(B)\nB := $(A)\n",
    "X = $$(X) $(XY)\n",
    "ifdef A\nX = $(Y)\nelse\nY = $(X)\nendif\n",
  ],
  invalid: [
    { code: "X = a\nX = $(X) b\n", output: "X = a\nX += b\n" },
    { code: "X = a\nX = b $(X)\n", fix: "safe", output: "X = a\nX := b $(X)\n" },
    { code: "X = $(Y) $(X)\nY = 1\n", fix: "unsafe" },
    { code: "A = $(B)\nB = $(C)\nC = $(A:a=b)\n", lines: [3], message: "A → B → C → A" },
    "X = a\nX += $(X)\n",
    "t: CFLAGS = $(CFLAGS) -g\n",
  ],
});

describeRule("used-before-defined", {
  valid: [
    "A = $(B)\nB = 1\n",
    "all:\n\techo $(B)\nB = 1\n",
    "X := $(X) a\n",
    "ifndef X\nX = 1\nendif\n",
    "ifeq ($(V),1)\nendif\nV ?= 0\n",
    "OLD := $(X)\nX = 1\n",
    "A := $(or $(B),1)\nB = 2\n",
    "A := $(B)\nB =\n",
  ],
  invalid: [
    { code: "app: $(OBJS)\nOBJS = a.o\n", lines: [1], message: "line 2" },
    { code: "BIN := $(PREFIX)/bin\nPREFIX ?= /usr\n", lines: [1] },
    { code: "ifeq ($(MODE),fast)\nendif\nMODE = fast\n", lines: [1] },
    { code: "A = $(B)\n$(A): x\nB = b\n", lines: [2] },
  ],
});

describeRule("trailing-space-in-value", {
  valid: [
    "CC = gcc # c\nX = $(CC) -c\n",
    "e =\nspace = $(e) # one\nX = a$(space)b\n",
    "RUN = sudo \nX = $(RUN)ls\n",
    "D = out# c\nX = $(D)/a\n",
    `F = -a -b \n${task('F="$(F)" ./x')}`,
    "D = a \nifeq ($(strip $(D)),a)\nendif\n",
  ],
  invalid: [
    { code: "D = out # why\nX = $(D)/a\n", output: "# why\nD = out\nX = $(D)/a\n" },
    {
      code: "M = fast \nifeq ($(M),fast)\nendif\n",
      message: "compared",
      output: "M = fast\nifeq ($(M),fast)\nendif\n",
    },
    { code: `N = a \n${task('ls "$(N)"')}`, message: "quoted" },
    { code: "A = x \nB = $(A)\nC = $(B).o\n", lines: [1] },
  ],
});

describeRule("ineffective-default", {
  valid: [
    "CFLAGS ?= -O2\n",
    "MAKEFLAGS += -R\nCC ?= clang\n",
    "ifndef A\nX = 1\nendif\nX ?= 2\n",
    { code: "X = 1\ninclude d.mk\n", files: { "d.mk": "X ?= 2\n" } },
    "X != pwd\nX ?= .\n",
  ],
  invalid: [
    { code: "CC ?= clang\n", severity: "warning" },
    { code: "CC ?= gcc\n", severity: "info" },
    { code: "CC ?= $(CROSS)gcc\n", severity: "warning" },
    { code: "X = 1\nX ?= 2\n", lines: [2] },
  ],
});

describeRule("mistyped-operator", {
  valid: ["ECHO=:\n", "RULE======\n", "X = + a\n", "N=+5\n", "P=:/a:/b\n", "SEP==\n"],
  invalid: ["X == a\n", "X =+ a\n", "X =: a\n", "X=-a\nX=+-g\n", "X +== a\n"],
});

describeRule("empty-automatic-variable", {
  valid: [
    ".SECONDEXPANSION:\na: $$@.c\n",
    "OUT = -o $@\n",
    "a: b\na:\n\tcp $< $@\n",
    "%.o: %.c\n\techo $* $<\n",
    "a.o: b\n\techo $*\n",
    "a: $(MORE)\n\tcat $^\n",
    "ifdef X\na: b\nendif\na:\n\tcat $^\n",
  ],
  invalid: [
    "a: $@.c\n",
    "OUT := -o $@\n",
    "ifeq ($@,a)\nendif\n",
    "a: $$@.c\n",
    { code: "a:\n\tcp $< $@\n", lines: [2] },
    "app: b\n\tcc $*.c\n",
  ],
});

describeRule("suspicious-conditional", {
  valid: [
    "A = 1\nWHICH = A\nifdef $(WHICH)\nendif\n",
    "ifdef $(ARCH)_FLAGS\nendif\n",
    'ifeq ("$(X)","a")\nendif\n',
    'X = "a"\nifeq ($(X),"a")\nendif\n',
    'ifeq ($(CONFIG_CPU),"arm")\nendif\n',
    "ifeq (0,1)\nendif\n",
    "ifeq ($(X), a)\nendif\n",
    "ifeq ($(filter a b,$(X)),a)\nelse # other\nendif\n",
  ],
  invalid: [
    'ifeq ($(shell uname),"Linux")\nendif\n',
    'ifeq ("$(X)",a)\nendif\n',
    "ifeq (DEBUG,1)\nendif\n",
    "ifeq ( $(X),a)\nendif\n",
    "ifeq ($(findstring a,$(X)),b)\nendif\n",
    "ifeq ($(A),1) && ($(B),1)\nendif\n",
    { code: "ifdef A\nelse if B\nendif\n", lines: [2] },
  ],
});

describeRule("broken-continuation", {
  valid: [
    "#X = a \\\n#  b\n",
    "#X = a \\\n    b\n",
    "X = a \\\n  b \\\n\nY = 1\n",
    "ENV = \\\nA=1 \\\nB=2\n",
    task("A=1 \\\nB=2 ./x"),
    "a \\\nb: c\n",
    "S := \\ \n  Y = 1\n",
  ],
  invalid: [
    { code: "# see C:\\\nX = 1\n", lines: [1] },
    { code: "X = a \\\n# b \\\n  c\n", lines: [2], message: "'c'" },
    { code: task("cc -c \\ ", "a.c"), message: "a space follows" },
    { code: task("cc -c \\", "# -g \\", "a.c"), lines: [4] },
    { code: "X = a \\\nall: b\n", message: "'all: b'" },
    `${task("ls \\")}clean:\n`,
  ],
});

describeRule("lookalike-character", {
  valid: [
    "# a –b “c”\n",
    task("echo “hi” –x"),
    task('git commit -m "a –b"'),
    "$(info a –b)\n",
    "TITLE = Notes – “draft”\n",
    task("cat don’t.txt"),
  ],
  invalid: [
    { code: task("gcc –Wall –o a"), fix: "safe", output: task("gcc -Wall -o a") },
    { code: task("./configure —prefix=/usr"), fix: "unsafe" },
    { code: task("git commit -m “x”"), output: task('git commit -m "x"') },
    { code: "CC\u00A0= gcc\n", output: "CC = gcc\n" },
    { code: "a:\u00A0b\n", output: "a: b\n" },
  ],
});

describeRule("repeated-shell", {
  valid: [
    "R := $(shell id)\nA := $(R)$(R)$(R)\n",
    "R = $(shell id)\nA := $(R)\n",
    "R = $(shell ls $@)\nA := $(R)$(R)$(R)\n",
  ],
  invalid: [
    "R = $(shell id)\nA := $(R)$(R)$(R)\n",
    { code: "CFLAGS = $(shell ./f)\napp: a.o b.o c.o\n", files: { "a.c": "", "b.c": "", "c.c": "" } },
  ],
});
