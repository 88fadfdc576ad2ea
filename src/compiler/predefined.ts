import type { CompileCommand, MacroState } from "./compile-command.js";

/** A value that `#if` cannot compute, for macros that are defined as we know not what. */
const SOME_VALUE = "?";

/** The reference build is gcc or clang on Linux. A dependency that is missing there is missing. */
const DEFINED = /^(__GNUC__|__GNUC_MINOR__|__STDC__|__linux__|__linux|__unix__|__unix|__ELF__|__FILE__|__LINE__)$/;
const OTHER_PLATFORM =
  /^_*(WIN(16|32|64|NT|DOWS)\w*|MSC_\w+|MINGW\w+|CYGWIN\w*|APPLE\w*|MACH|(Free|Net|Open)BSD\w*|DragonFly|sun|AIX|hpux|HAIKU|BEOS|MSDOS|DJGPP|OS2|VMS|BORLANDC|TURBOC|WATCOMC|ANDROID|EMSCRIPTEN)_*$/;

/** Names that the compiler or a system header, which we do not read, may well define. */
const SYSTEM_NAME =
  /^_|^[a-z]|_(MAX|MIN|VERSION|VERNUM)$|^(O|S|SO|SOL|SA|MAP|MSG|F|FD|IP|IPV6|AF|PF|TCP|CLOCK|RLIMIT|POSIX|PTHREAD|SYS|PRI|SEEK)_|^SIG[A-Z]+$|^(BYTE_ORDER|\w+_ENDIAN|EOF|NULL|BUFSIZ|BSD)$/;

/** What a macro is when neither the command line nor the project's headers have set it. */
export function predefinedMacro(name: string, source: string, command: CompileCommand): MacroState {
  const isAssembly = command.language?.startsWith("assembler") ?? /\.(S|sx)$/.test(source);
  if (name === "__ASSEMBLER__") return isAssembly && "1";
  if (name === "__cplusplus") {
    const isCpp =
      command.language?.includes("++") ?? (!/\.[cm]$/.test(source) || command.compiler.value.includes("++"));
    return isCpp && !isAssembly && SOME_VALUE;
  }
  const isCross = /-(gcc|g\+\+|cc)$/.test(command.compiler.value) && !command.compiler.value.includes("linux");
  if (DEFINED.test(name))
    return isCross && !name.includes("GNUC") ? undefined : name.includes("GNUC") ? SOME_VALUE : "1";
  if (OTHER_PLATFORM.test(name)) return isCross ? undefined : false;
  return SYSTEM_NAME.test(name) && !/_H(PP)?_*$/.test(name) ? undefined : false;
}

/** Whether flags or headers that we cannot see could plausibly define a name. */
export function mayComeFromOutside(name: string): boolean {
  return !DEFINED.test(name) && !OTHER_PLATFORM.test(name) && name !== "__cplusplus" && name !== "__ASSEMBLER__";
}
