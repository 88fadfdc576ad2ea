/** Control characters, text-direction overrides, and bytes that were not UTF-8. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;

/** Text from a makefile, made safe for one line of a terminal or a log. Each character keeps its place. */
export function plain(text: string): string {
  if (!/[^ -~]|##\[/.test(text)) return text;
  // CI runners act on `##[command]` anywhere in a line.
  return text
    .replace(UNSAFE, (character) => (/[\t\n\r]/.test(character) ? " " : "\uFFFD"))
    .replace(/##(?=\w*\[)/g, "#\uFF03");
}

/** A file name at the start of a line, where `::` would open a workflow command. */
export function plainName(name: string): string {
  return plain(/^\s*::/.test(name) ? `./${name}` : name);
}

/** JSON in which every control character is an escape, so that printing it is safe too. */
export function toJson(value: unknown): string {
  const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007F-\u009F\u2028-\u202E\u2066-\u2069]|#(?=#\w*\[)/g, asEscape)}\n`;
}
