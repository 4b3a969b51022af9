// The flags of debug information's types, variables and functions.
import { defineFlags, type Enum, withDefault } from "../../../define";
import type { Printer } from "../../../ir/syntax";
import { numbered } from "./enums";
import { describedFlags } from "./parameters";

/** `bits` gives the position of each flag. Several flags are written in quotes. */
function debugFlags(
  typeName: string,
  description: string,
  masks: Record<string, number>,
  bits: Record<number, string>,
  synonyms: Record<string, number> = {},
): Enum<number> & { readonly defaultValue: unknown } {
  const cases = { ...masks };
  for (const [name, bit] of Object.entries(numbered(bits))) cases[name] = 2 ** bit;
  const flags = defineFlags({ ...cases, ...synonyms }, { typeName, description, separator: "|" });
  const print = (printer: Printer, mask: number): void => {
    const text = flags.toText(mask);
    // MLIR gives the three kinds of inheritance one bit, and prints them all.
    const shown = text.replace("SingleInheritance", "$&|MultipleInheritance|VirtualInheritance");
    printer.write(text.includes("|") ? `"${shown}"` : shown);
  };
  return withDefault({ ...describedFlags(flags, "|"), print }, 0);
}

export const flags = debugFlags(
  "DIFlags",
  "LLVM DI flags",
  { Zero: 0, Private: 1, Protected: 2, Public: 3 },
  {
    2: `FwdDecl AppleBlock ReservedBit4 Virtual Artificial Explicit Prototyped ObjcClassComplete ObjectPointer Vector
      StaticMember LValueReference RValueReference ExportSymbols SingleInheritance`,
    18: "IntroducedVirtual BitField NoReturn",
    22: "TypePassByValue TypePassByReference EnumClass Thunk NonTrivial BigEndian LittleEndian AllCallsDescribed",
  },
  { Bit0: 1, Bit1: 2, MultipleInheritance: 2 ** 16, VirtualInheritance: 2 ** 16 },
);

export const subprogramFlags = debugFlags(
  "DISubprogramFlags",
  "LLVM DISubprogram flags",
  {},
  {
    0: "Virtual PureVirtual LocalToUnit Definition Optimized Pure Elemental Recursive MainSubprogram Deleted",
    11: "ObjCDirect",
  },
);
