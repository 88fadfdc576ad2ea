/** Edits from one text to the other, with a swap of neighbours counted as one; past `limit`, some larger number. */
export function editDistance(left: string, right: string, limit: number): number {
  if (Math.abs(left.length - right.length) > limit) return limit + 1;
  let older: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, at) => at);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    let least = row;
    for (let column = 1; column <= right.length; column++) {
      const change = (previous[column - 1] ?? 0) + Number(left[row - 1] !== right[column - 1]);
      const isSwap =
        row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swap = isSwap ? (older[column - 2] ?? 0) + 1 : change;
      const cost = Math.min(change, swap, (previous[column] ?? 0) + 1, (current[column - 1] ?? 0) + 1);
      current.push(cost);
      least = Math.min(least, cost);
    }
    if (least > limit) return limit + 1;
    [older, previous] = [previous, current];
  }
  return previous[right.length] ?? 0;
}

/** The candidate nearest to `name`, if one is within `limit` edits. Letter case costs nothing. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  limit = Math.max(2, name.length >> 2),
): string | undefined {
  const lower = name.toLowerCase();
  let best: string | undefined;
  let bound = limit;
  for (const candidate of name.length > 200 ? [] : candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bound) continue;
    const distance = editDistance(lower, candidate.toLowerCase(), bound);
    if (distance > bound) continue;
    best = candidate;
    bound = distance - 1;
  }
  return best;
}

/** The tail of a message that offers the nearest name, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const names = [...candidates];
  const match = nearest(name, names) ?? names.find((other) => name.length > 3 && other.includes(name));
  return match === undefined ? "" : `; did you mean '${match}'?`;
}
