// The attributes of functions, calls, parameters and results.
import type { ByteString } from "../../support/bytes";
import { ArrayAttr, IntegerAttr, StringAttr, TypeAttr } from "../builtin/attributes";
import type { Fields } from "../define/op/spec";
import * as llvm from "../dialects/llvm";
import type { DictionaryAttr } from "../ir/dictionary";
import type { Attribute } from "../ir/uniqued";
import { quote, Untranslatable, words } from "./syntax";
import type { TypeWriter } from "./types";

const wordSet = (text: string): Set<string> => new Set(text.split(/\s+/));

const PARAMETER_KEYWORDS = wordSet(`align alignstack allocalign allocptr byref byval dead_on_return dead_on_unwind
  dereferenceable dereferenceable_or_null elementtype immarg inalloca inreg nest noalias nocapture nofpclass nofree
  nonnull noundef preallocated range readnone readonly returned signext sret writable writeonly zeroext`);

export function parameterAttributes(types: TypeWriter, attributes: DictionaryAttr | undefined): ByteString {
  const own = attributes?.entries.filter(([name]) => /^(llvm|nvvm|rocdl)\./.test(name)) ?? [];
  return words(
    ...own.map(([name, value]) => {
      const keyword = name.replace("llvm.", "");
      if (!PARAMETER_KEYWORDS.has(keyword)) throw new Untranslatable(`the parameter attribute '${name}'`);
      if (value instanceof IntegerAttr)
        return keyword === "align" ? `align ${value.bits}` : `${keyword}(${value.bits})`;
      if (value instanceof TypeAttr) return `${keyword}(${types.text(value.value)})`;
      if (!llvm.ConstantRange.is(value)) return keyword;
      return `range(i${value.params.width} ${value.params.lower}, ${value.params.upper})`;
    }),
  );
}

// prettier-ignore
const FLAGS = {
  always_inline: "alwaysinline", convergent: "convergent", inline_hint: "inlinehint", no_inline: "noinline",
  no_unwind: "nounwind", optimize_none: "optnone", will_return: "willreturn",
};

/** Each is a string attribute, whose key has dashes where the property's name has underscores. */
const SETTINGS = wordSet(`denormal_fp_math denormal_fp_math_f32 fp_contract frame_pointer instrument_function_entry
  instrument_function_exit no_infs_fp_math no_nans_fp_math no_signed_zeros_fp_math prefer_vector_width
  reciprocal_estimates target_cpu tune_cpu`);

const FUNCTION_KEYWORDS = wordSet(`alwaysinline builtin cold convergent hot inlinehint minsize mustprogress naked
  nobuiltin nocallback noduplicate nofree noimplicitfloat noinline nomerge nonlazybind noprofile norecurse noredzone
  noreturn nosync nounwind null_pointer_is_valid optdebug optnone optsize returns_twice safestack sanitize_address
  sanitize_memory sanitize_thread speculatable ssp sspreq sspstrong strictfp uwtable willreturn`);

/** A bare word that is not known here may be a keyword of LLVM's, which would mean nothing as a string. */
function passedThrough(item: Attribute): ByteString {
  const parts = item instanceof ArrayAttr ? item.elements : [item];
  const [key, value, extra] = parts.map((part) => (part instanceof StringAttr ? part.value : null));
  if (key && value === undefined && FUNCTION_KEYWORDS.has(key)) return key;
  if (!key || /^[a-z_]+$/.test(key) || value === null || extra !== undefined)
    throw new Untranslatable(`the passthrough attribute ${item}`);
  return value === undefined ? quote(key) : `${quote(key)}=${quote(value)}`;
}

// prettier-ignore
const MEMORIES = {
  other: "", argMem: "argmem: ", inaccessibleMem: "inaccessiblemem: ", errnoMem: "errnomem: ",
  targetMem0: "target_mem0: ", targetMem1: "target_mem1: ",
};

const paramsOf = (attribute: unknown): Fields | undefined => (attribute as { params: Fields } | undefined)?.params;

/** `view` is that of a function or of a call, which has only some of these properties. */
export function functionAttributes(view: object): ByteString {
  const fields = view as Fields;
  const effects = paramsOf(fields.memory_effects);
  const features = paramsOf(fields.target_features)?.features as readonly ByteString[] | undefined;
  const unwindTable = fields.uwtable_kind as string | undefined;
  const accesses = Object.entries(MEMORIES).filter(([name]) => name === "other" || effects?.[name] !== effects?.other);
  return words(
    ...Object.entries(FLAGS).map(([name, keyword]) => Boolean(fields[name]) && keyword),
    effects && `memory(${accesses.map(([name, label]) => label + String(effects[name])).join(", ")})`,
    unwindTable && unwindTable !== "none" && `uwtable(${unwindTable})`,
    ...[...SETTINGS].map((name) => {
      const value = fields[name] as ByteString | boolean | undefined;
      return value !== undefined && `"${name.replaceAll("_", "-")}"=${quote(String(value))}`;
    }),
    features && `"target-features"=${quote(features.join())}`,
    (fields.passthrough as ArrayAttr | undefined)?.elements.map(passedThrough).join(" "),
  );
}

const CONVENTIONS = wordSet(`fastcc coldcc anyregcc preserve_mostcc preserve_allcc swiftcc cxx_fast_tlscc tailcc
  cfguard_checkcc swifttailcc x86_stdcallcc x86_fastcallcc arm_apcscc arm_aapcscc arm_aapcs_vfpcc x86_thiscallcc
  x86_64_sysvcc win64cc x86_vectorcallcc x86_intrcc x86_regcallcc`);

export function callingConvention(name: string): ByteString {
  if (name === "ccc") return "";
  if (!CONVENTIONS.has(name)) throw new Untranslatable(`the calling convention '${name}'`);
  return name;
}
