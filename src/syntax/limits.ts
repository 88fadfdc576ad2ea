/** Bounds that keep every recursive walk of a tree inside the call stack. */
export const MAX_CONDITIONAL_DEPTH = 1000;
export const MAX_REFERENCE_DEPTH = 200;
