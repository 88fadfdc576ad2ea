/** GNU make's built-in functions with their least and most arguments. Further commas belong to the last one. */
export const FUNCTION_ARITY: ReadonlyMap<string, readonly [least: number, most: number]> = new Map([
  ...withArity(0, 1, "abspath basename dir error eval firstword flavor guile info lastword notdir origin"),
  ...withArity(0, 1, "realpath shell sort strip suffix value warning wildcard words"),
  ...withArity(2, 2, "addprefix addsuffix filter filter-out findstring join word"),
  ...withArity(3, 3, "foreach let patsubst subst wordlist"),
  ...withArity(1, Number.POSITIVE_INFINITY, "and call or"),
  ...withArity(1, 2, "file"),
  ...withArity(2, 3, "if"),
  ...withArity(2, 5, "intcmp"),
]);

function withArity(least: number, most: number, names: string): [string, [number, number]][] {
  return names.split(" ").map((name) => [name, [least, most]]);
}
