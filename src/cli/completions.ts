import type { Command, Option } from "commander";
import { builtinRules } from "../../rules/index.js";

export const SHELLS = ["bash", "zsh", "fish"] as const;

const ruleIds = (): string => builtinRules.map(({ spec }) => spec.id).join(" ");

/** The words that can follow an option; undefined where it takes a path or nothing. */
function valuesOf({ argChoices, flags }: Option): string | undefined {
  return flags.includes("<rules>") ? ruleIds() : argChoices?.join(" ");
}

/** A completion script, drawn from the same definitions as `--help`. */
export function completionScript(program: Command, shell: string): string {
  if (shell === "fish") return fishScript(program);
  return (shell === "zsh" ? "autoload -U +X bashcompinit && bashcompinit\n" : "") + bashScript(program);
}

function bashScript(program: Command): string {
  const flags = ({ options }: Command): string => [...options.map(({ long }) => long), "--help"].join(" ");
  const valued = program.options.flatMap((option) =>
    valuesOf(option) ? `    ${option.long}) words="${valuesOf(option)}" ;;` : [],
  );
  return `_mklint() {
  local word=\${COMP_WORDS[COMP_CWORD]} words=
  case \${COMP_WORDS[COMP_CWORD-1]} in
${valued.join("\n")}
    explain) words="${ruleIds()}" ;;
    completions) words="${SHELLS.join(" ")}" ;;
    *)
      if [[ $word == -* ]]; then
        case \${COMP_WORDS[1]} in
${program.commands.map((command) => `          ${command.name()}) words="${flags(command)}" ;;`).join("\n")}
          *) words="${flags(program)}" ;;
        esac
      elif ((COMP_CWORD == 1)); then
        words="${program.commands.map((command) => command.name()).join(" ")}"
      fi ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _mklint mklint
`;
}

function fishScript(program: Command): string {
  const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const within = (name: string): string => `complete -c mklint -n '__fish_seen_subcommand_from ${name}'`;
  const atTop = `complete -c mklint -n 'not __fish_seen_subcommand_from ${program.commands.map((command) => command.name()).join(" ")}'`;
  const describe = (option: Option): string => {
    const values = valuesOf(option);
    return `-l ${option.long?.slice(2)}${values ? ` -xa ${quote(values)}` : option.required ? " -r" : ""} -d ${quote(option.description)}`;
  };
  const rows = [
    ...program.options.map((option) => `${atTop} ${describe(option)}`),
    ...program.commands.flatMap((command) => [
      `${atTop} -a ${command.name()} -d ${quote(command.description())}`,
      ...command.options.map((option) => `${within(command.name())} ${describe(option)}`),
    ]),
    `${within("explain")} -xa ${quote(ruleIds())}`,
    `${within("completions")} -xa ${quote(SHELLS.join(" "))}`,
  ];
  return `${rows.join("\n")}\n`;
}
