import { type Files, resolveIn } from "./files.js";

export function hasWildcard(name: string): boolean {
  return /[*?[]/.test(name);
}

/** The existing paths that a shell pattern matches, spelled and sorted as make would give them. */
export function glob(files: Files, folder: string, pattern: string): string[] {
  if (!hasWildcard(pattern)) return files.kind(resolveIn(folder, pattern)) ? [pattern] : [];
  const segments = pattern.split("/");
  let found = [""];
  for (const [index, segment] of segments.entries()) {
    const slash = index < segments.length - 1 ? "/" : "";
    if (!hasWildcard(segment)) {
      found = found.map((prefix) => prefix + segment.replace(/\\(.)/g, "$1") + slash);
      continue;
    }
    found = found.flatMap((prefix) => {
      const entries = files.list(resolveIn(folder, prefix || "."));
      const names = entries ? [".", "..", ...entries.keys()] : [];
      return names.filter((name) => matchesSegment(segment, name)).map((name) => prefix + name + slash);
    });
  }
  const exists = (name: string): boolean => {
    const kind = files.kind(resolveIn(folder, name));
    return name.endsWith("/") ? kind === "folder" : kind !== undefined;
  };
  return found.filter(exists).sort();
}

/** Matches without a regular expression, whose backtracking a pattern with many stars would exploit. */
function matchesSegment(pattern: string, name: string): boolean {
  if (name.startsWith(".") && !pattern.startsWith(".")) return false;
  let at = 0;
  let afterStar = -1;
  let retryFrom = 0;
  for (let index = 0; index < name.length; ) {
    if (pattern[at] === "*") {
      afterStar = ++at;
      retryFrom = index;
      continue;
    }
    const width = matchOne(pattern, at, name.charAt(index));
    if (width > 0) {
      at += width;
      index++;
    } else if (afterStar < 0) return false;
    else {
      at = afterStar;
      index = ++retryFrom;
    }
  }
  while (pattern[at] === "*") at++;
  return at === pattern.length;
}

/** How much of the pattern, from `at`, matches one character; 0 if it does not. */
function matchOne(pattern: string, at: number, character: string): number {
  if (pattern[at] === "?") return 1;
  if (pattern[at] === "\\") return pattern[at + 1] === character ? 2 : 0;
  const set = pattern[at] === "[" ? /^\[([!^]?)(\]?[^\]]*)\]/.exec(pattern.slice(at)) : null;
  if (!set) return pattern[at] === character ? 1 : 0;
  const ranges = [...(set[2] ?? "").matchAll(/(.)(?:-(.))?/g)];
  const isMember = ranges.some(([, low = "", high = low]) => low <= character && character <= high);
  return isMember === (set[1] === "") ? set[0].length : 0;
}

/** Whether a shell pattern matches a path, folder by folder. */
export function matchesGlob(pattern: string, name: string): boolean {
  const [wanted, found] = [pattern.split("/"), name.split("/")];
  return (
    wanted.length === found.length &&
    wanted.every((segment, at) => segment === found[at] || matchesSegment(segment, found[at] ?? ""))
  );
}
