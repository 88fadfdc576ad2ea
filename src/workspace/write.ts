import fs from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { encode } from "./encoding.js";
import { InputError } from "./errors.js";
import { readBytes } from "./read.js";

/** Replaces a file as a whole or not at all, keeping its mode, its owner and any link to it. */
export function writeAtomically(file: string, text: string, expectedText?: string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  // Replacing a file needs no right to write to it, so its mode has to be asked.
  if (stats && (stats.mode & 0o222) === 0) throw new InputError("it is read-only");
  if (stats) fs.accessSync(file, fs.constants.W_OK);
  // The library makes one `write` call and ignores a short count, which on a full disk would cut the file.
  writeFileAtomic.sync(file, "", {
    tmpfileCreated(temporary) {
      fs.writeFileSync(temporary, encode(text));
      if (expectedText !== undefined && !readBytes(file).equals(encode(expectedText)))
        throw new InputError("it changed on disk after it was read");
    },
  });
}
