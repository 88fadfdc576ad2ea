/** The bundled command runs as a cached script, which cannot import; its build swaps this file for the launcher's. */
export function importModule(url: string): Promise<Record<string, unknown>> {
  return import(url);
}
