import type { ShellWord } from "./nodes.js";

/** Programs that run their arguments here, each with the options that take a value. */
const WRAPPERS = new Map(
  Object.entries({
    ccache: "",
    command: "",
    distcc: "",
    env: "-u -C",
    exec: "-a",
    fakeroot: "-i -s",
    icecc: "",
    nice: "-n",
    nohup: "",
    sccache: "",
    sudo: "-u -g",
    time: "-o -f",
    xargs: "-I -n -P -d -L -s -a -E",
  }),
);

export function programName(word: ShellWord | undefined): string {
  return word?.value.slice(word.value.lastIndexOf("/") + 1) ?? "";
}

/** The words from the program that really runs. */
export function unwrap(words: readonly ShellWord[]): readonly ShellWord[] {
  let at = 0;
  for (
    let valued = WRAPPERS.get(programName(words[0]));
    valued !== undefined;
    valued = WRAPPERS.get(programName(words[at]))
  ) {
    // `command -v make` only looks the name up.
    if (programName(words[at]) === "command" && /^-[vV]/.test(words[at + 1]?.value ?? "")) break;
    let next = at + 1;
    for (let word = words[next]; word && /^-|^\w+=/.test(word.value); word = words[next]) {
      next += valued.split(" ").includes(word.value) ? 2 : 1;
    }
    if (next >= words.length) break;
    at = next;
  }
  return at === 0 ? words : words.slice(at);
}
