import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { type Files, foldersUpFrom, relativeName } from "../model/files.js";

const MAKEFILE_NAME = /^(Makefile|makefile|GNUmakefile)$|\.(mk|mak|make)$|^Makefile\./;
const LOOK_ALIKE =
  /\.(PL|pl|bak|orig|rej|old|save|sw[a-p]|tmp|patch|diff|md|rst|txt|html|adoc|json|ya?ml|toml|xml|py|sh|[jt]s|gz|j2|jinja2?|te?mpl|template|tpl|erb|cmake|log|d|\d{6,})$|~$|^\.#|^\._/;
const SKIPPED_FOLDERS = new Set([".git", ".hg", ".svn", "node_modules"]);

export function isMakefileName(name: string, folder: string): boolean {
  return name === "rules" ? path.basename(folder) === "debian" : MAKEFILE_NAME.test(name) && !LOOK_ALIKE.test(name);
}

interface IgnoreFile {
  readonly folder: string;
  readonly text: string;
  matcher?: Ignore;
}

export interface DiscoveryOptions {
  /** Links to folders are not followed, so that a loop or a way out of the project leads nowhere. */
  readonly links: ReadonlySet<string>;
  onUnreadable?(folder: string): void;
}

/** The makefiles under a folder that git does not ignore, in a fixed order. */
export function discover(files: Files, start: string, { links, onUnreadable }: DiscoveryOptions): string[] {
  const found: string[] = [];
  const walk = (folder: string, outer: readonly IgnoreFile[]): void => {
    const entries = files.list(folder);
    if (!entries) onUnreadable?.(folder);
    const ignores = [...ignoreFileIn(files, folder), ...outer];
    const names: string[] = [];
    for (const [name, kind] of entries ?? []) {
      if (kind === "folder" ? !SKIPPED_FOLDERS.has(name) : kind === "file" && isMakefileName(name, folder))
        names.push(name);
    }
    const subfolders: string[] = [];
    for (const name of names.sort()) {
      const entry = folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
      const isFolder = entries?.get(name) === "folder";
      if (!(isFolder && links.has(entry)) && !isIgnored(entry, isFolder, ignores))
        (isFolder ? subfolders : found).push(entry);
    }
    for (const subfolder of subfolders) walk(subfolder, ignores);
  };
  walk(start, ignoreFilesAbove(files, start));
  return found;
}

function ignoreFileIn(files: Files, folder: string): IgnoreFile[] {
  const text = files.list(folder)?.has(".gitignore") ? files.host.read(path.join(folder, ".gitignore")) : undefined;
  return text ? [{ folder, text }] : [];
}

/** Those of the enclosing repository, unless they ignore the very folder that the user asked for. */
function ignoreFilesAbove(files: Files, start: string): IgnoreFile[] {
  const above: IgnoreFile[] = [];
  for (const folder of foldersUpFrom(start)) {
    if (folder !== start) above.push(...ignoreFileIn(files, folder));
    if (files.list(folder)?.has(".git")) return isIgnored(start, true, above) ? [] : above;
  }
  return [];
}

/** The nearest file that has a say decides. */
function isIgnored(entry: string, isFolder: boolean, ignores: readonly IgnoreFile[]): boolean {
  for (const file of ignores) {
    file.matcher ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(file.text);
    const { ignored, unignored } = file.matcher.test(relativeName(file.folder, entry) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
