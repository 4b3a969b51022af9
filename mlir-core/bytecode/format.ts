// The constants of MLIR's bytecode, and the order in which it holds an op's properties.
import type { OpKind } from "../ir/op-kind";

export const MAGIC = Buffer.from("ML\xefR", "latin1");
export const PADDING_BYTE = 0xcb;
export const LATEST_VERSION = 6;

export function isBytecode(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

/** The version that brought each feature. */
export const SINCE = {
  dialectVersions: 1,
  regionSections: 2,
  useListOrders: 3,
  optionalArgumentLocations: 4,
  opNameCount: 4,
  properties: 5,
  nativeSegments: 6,
} as const;

/** By id, under the names that messages give them. */
export const SECTIONS = [
  "String",
  "Dialect",
  "AttrType",
  "AttrTypeOffset",
  "IR",
  "Resource",
  "ResourceOffset",
  "DialectVersions",
  "Properties",
] as const;
export type SectionName = (typeof SECTIONS)[number];
/** Set in a section's id when an alignment and padding follow its length. */
export const ALIGNED_SECTION = 0x80;

/** The bits that say which parts an op has. */
export const HAS = {
  attributes: 1,
  results: 2,
  operands: 4,
  successors: 8,
  regions: 16,
  useListOrders: 32,
  properties: 64,
} as const;

export const RESOURCE_KIND = { blob: 0, boolean: 1, string: 2 } as const;

/**
 * The slots of `kind` in the order of the file: attributes by name, then other values, then segment sizes. Before
 * version 6 segment sizes were attributes, and sorted under their old names.
 */
export function propertyOrder({ properties }: OpKind, version: number): number[] {
  const keys = properties.map(({ name, encoding }) => {
    if (encoding !== "segments") return (encoding === "attribute" ? "0" : "1") + name;
    return version >= SINCE.nativeSegments ? `2${name}` : `0${name.replace("SegmentSizes", "_segment_sizes")}`;
  });
  return [...keys.keys()].sort((left, right) => (keys[left] < keys[right] ? -1 : 1));
}
