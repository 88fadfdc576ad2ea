import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { defineRule, type RulePlugin } from "../lint/define-rule.js";
import type { RuleSpec } from "../lint/rule.js";
import { didYouMean } from "../lint/suggest.js";
import { type Config, type Layer, LoadedConfig } from "./config.js";
import { globMatcher, layersOf } from "./config-layers.js";
import { validateConfig, validateRules } from "./config-schema.js";
import { causeOf, InputError } from "./errors.js";
import { importModule } from "./import-module.js";
import { readSettings } from "./read.js";

const PRESETS = ["recommended", "all"] as const;

/** Loads one configuration file with all that it extends and its plugins. */
export class ConfigLoader {
  private readonly layers: Layer[] = [];
  private readonly written: { config: Config; name: string }[] = [];
  private readonly plugins = new Map<string, RulePlugin<never>[]>();
  private readonly ignores: string[] = [];

  constructor(
    private readonly nameOf: (file: string) => string,
    private readonly onRead: (file: string) => void,
  ) {}

  async load(file: string): Promise<LoadedConfig> {
    const folder =
      path.basename(path.dirname(file)) === ".config" ? path.dirname(path.dirname(file)) : path.dirname(file);
    await this.add(file, folder, []);
    const pluginRules = [...this.plugins.values()].flat();
    const loaded = new LoadedConfig(
      this.layers,
      pluginRules,
      this.ignores.length > 0 ? globMatcher(this.ignores, folder) : undefined,
    );
    const twin = pluginRules.find(
      (rule) => new LoadedConfig().knownRules.has(rule.spec.id) || loaded.knownRules.get(rule.spec.id) !== rule,
    );
    if (twin)
      throw new InputError(
        `${this.nameOf(file)}: two rules have the id '${twin.spec.id}'; give a plugin's rules a prefix such as 'team/'`,
      );
    for (const { config, name } of this.written) {
      for (const settings of [config, ...(config.overrides ?? [])]) validateRules(settings, loaded.knownRules, name);
    }
    return loaded;
  }

  /** Globs and folders start at `folder`, the user's own, also in a configuration that many projects extend. */
  private async add(file: string, folder: string, chain: readonly string[]): Promise<void> {
    const name = this.nameOf(file);
    if (chain.includes(file)) throw new InputError(`${name}: it extends itself`);
    const config = validateConfig((await this.read(file)) ?? {}, name);
    for (const base of [config.extends ?? []].flat()) {
      const preset = PRESETS.find((one) => one === base);
      if (preset) this.layers.push({ preset });
      else await this.add(await this.resolve(base, file, "extends"), folder, [...chain, file]);
    }
    for (const plugin of config.plugins ?? []) {
      const pluginFile = await this.resolve(plugin, file, "plugins");
      if (!this.plugins.has(pluginFile))
        this.plugins.set(pluginFile, await this.loadPlugin(pluginFile, `${name}: the plugin '${plugin}'`));
    }
    this.layers.push(...layersOf(config, folder));
    this.ignores.push(...(config.ignore ?? []));
    this.written.push({ config, name });
  }

  private async read(file: string): Promise<unknown> {
    const name = this.nameOf(file);
    this.onRead(file);
    const text = readSettings(file, name);
    const extension = path.extname(file);
    try {
      if (extension === ".ts")
        throw new InputError("TypeScript configuration is not supported; use JSON, YAML or JavaScript");
      if (/^\.[cm]?js$/.test(extension)) {
        const exported = await this.run(file);
        if (exported.default === undefined) throw new InputError("it has no default export");
        return await exported.default;
      }
      const data = text.trim() === "" ? undefined : await parseData(file, text);
      return /^package\.(json|yaml)$/.test(path.basename(file))
        ? (data as { mklint?: unknown } | undefined)?.mklint
        : data;
    } catch (error) {
      throw new InputError(`${name}: cannot load it: ${causeOf(error)}`);
    }
  }

  /** A long-lived process gets the file as it is now, not as it first was. */
  private run(file: string): Promise<Record<string, unknown>> {
    this.onRead(file);
    delete createRequire(file).cache[fs.realpathSync(file)];
    return importModule(`${pathToFileURL(file).href}?changed=${fs.statSync(file).mtimeMs}`);
  }

  private async resolve(specifier: string, from: string, key: string): Promise<string> {
    const local = path.resolve(path.dirname(from), specifier);
    if (fs.statSync(local, { throwIfNoEntry: false })?.isFile()) return local;
    try {
      const { moduleResolve } = await import("import-meta-resolve");
      return fileURLToPath(moduleResolve(specifier, pathToFileURL(from), new Set(["node", "import", "require"])));
    } catch {
      const hint = key === "extends" ? didYouMean(specifier, PRESETS) : "";
      throw new InputError(`${this.nameOf(from)}: ${key}: cannot find the file or package '${specifier}'${hint}`);
    }
  }

  private async loadPlugin(file: string, label: string): Promise<RulePlugin<never>[]> {
    try {
      const module = await this.run(file);
      const exported = (module.default ?? module) as { rules?: object };
      const items: unknown[] = Array.isArray(exported)
        ? exported
        : exported.rules
          ? Object.values(exported.rules)
          : [exported];
      // A plugin may bring its own copy of mklint, or none: only each rule's description is taken from it.
      return items.map(
        (item) =>
          defineRule(((item as { spec?: RuleSpec } | undefined)?.spec ?? item) as RuleSpec) as RulePlugin<never>,
      );
    } catch (error) {
      throw new InputError(`${label} failed to load: ${causeOf(error)}`);
    }
  }
}

/** cosmiconfig takes longer to load than a small run takes, so valid JSON does without it. */
async function parseData(file: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (jsonError) {
    if (file.endsWith(".json")) throw new InputError(`it is not valid JSON: ${causeOf(jsonError)}`);
    const { defaultLoaders } = await import("cosmiconfig");
    try {
      return await defaultLoaders.noExt(file, text);
    } catch (error) {
      // The loader puts the file's path on a line of its own before the cause.
      throw new InputError((error instanceof Error ? error.message : String(error)).replace(/^\w+ Error in .*\n/, ""));
    }
  }
}
