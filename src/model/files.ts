import path from "node:path";
import { parse, type Root } from "../syntax/index.js";
import type { EntryKind, Host } from "./host.js";
import { remember } from "./memo.js";

/** A host with a memory: one run lists each folder and parses each makefile once. */
export class Files {
  private readonly listings = new Map<string, ReadonlyMap<string, EntryKind> | undefined>();
  private readonly trees = new Map<string, Root | undefined>();

  constructor(readonly host: Host) {}

  list(folder: string): ReadonlyMap<string, EntryKind> | undefined {
    const known = this.listings.get(folder);
    if (known || this.listings.has(folder)) return known;
    // Asking the host for a folder that is not there costs an exception, and the search for rules tries many.
    const slash = folder.lastIndexOf(path.sep);
    const siblings = slash > 2 ? this.listings.get(folder.slice(0, slash)) : undefined;
    const listing = siblings && siblings.get(folder.slice(slash + 1)) !== "folder" ? undefined : this.host.list(folder);
    this.listings.set(folder, listing);
    return listing;
  }

  kind(file: string): EntryKind | undefined {
    const slash = file.lastIndexOf(path.sep);
    if (slash === file.length - 1) return this.list(file) && "folder";
    const folder = slash > 2 ? file.slice(0, slash) : path.dirname(file);
    return this.list(folder)?.get(file.slice(slash + 1));
  }

  tree(file: string): Root | undefined {
    return remember(this.trees, file, () => {
      const text = this.host.read(file);
      return text === undefined ? undefined : parse(text, { path: file });
    });
  }

  /** Makes `tree` stand for its file, whatever the host holds. */
  adopt(tree: Root): void {
    this.trees.set(tree.source.path, tree);
  }
}

const NEEDS_NORMALISING = /(^|\/)\.{0,2}(\/|$)/;

/** `path.resolve` for an absolute `folder`, with a short cut for the usual names. */
export function resolveIn(folder: string, name: string): string {
  const isPlain = path.sep === "/" && folder.length > 1 && !NEEDS_NORMALISING.test(name);
  return isPlain ? `${folder}/${name}` : path.resolve(folder, name);
}

/** The name of `file` as a makefile in `folder` would write it. */
export function relativeName(folder: string, file: string): string {
  const isBelow = file.startsWith(folder) && file[folder.length] === path.sep;
  const name = isBelow ? file.slice(folder.length + 1) : path.relative(folder, file);
  return path.sep === "/" ? name : name.replaceAll(path.sep, "/");
}

/** `folder` and the folders above it, nearest first. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let at = folder; ; at = path.dirname(at)) {
    yield at;
    if (path.dirname(at) === at) return;
  }
}
