// The syntax of clauses whose values may differ by device type: `(%n : i32 [#acc.device_type<nvidia>])`.
import { ArrayAttr, IntegerAttr, StringAttr, SymbolRefAttr, UnitAttr } from "../../builtin/attributes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import { type Directive, parseAttributeFor } from "../../define";
import type { OperandRef, OpParser, OpPrinter } from "../../ir/syntax";
import type { Attribute, Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { DeviceType, GangArgType } from "./attributes";

type Maybe = ArrayAttr | undefined;
type Values = readonly Value[];

const array = (parser: OpParser, elements: readonly Attribute[]): ArrayAttr => ArrayAttr.get(parser.context, elements);
const anyDevice = (parser: OpParser): Attribute => DeviceType.encode(parser.context, "none")!;
const isAnyDevice = (device: Attribute): boolean => DeviceType.decode(device) === "none";
const parseDevices = (parser: OpParser): Attribute[] =>
  parser.parseList("[]", () => parseAttributeFor(parser, DeviceType));

/** The `[device]` that may follow a value. */
function parseDevice(parser: OpParser): Attribute {
  if (!parser.accept("[")) return anyDevice(parser);
  const device = parseAttributeFor(parser, DeviceType);
  parser.expect("]");
  return device;
}

function printDevices(printer: OpPrinter, devices: readonly Attribute[]): void {
  printer.write("[");
  printer.printList(devices, (device) => printer.printAttribute(device));
  printer.write("]");
}

function printDevice(printer: OpPrinter, device: Attribute | undefined): void {
  if (!device || isAnyDevice(device)) return;
  printer.write(" ");
  printDevices(printer, [device]);
}

function printTyped(printer: OpPrinter, value: Value): void {
  printer.printOperand(value);
  printer.write(" : ");
  printer.printType(value.type);
}

/** Collects the operands of one clause. */
class ClauseReader {
  readonly refs: OperandRef[] = [];
  readonly types: Type[] = [];
  private readonly deviceList: Attribute[] = [];
  private readonly sizeList: number[] = [];

  constructor(private readonly parser: OpParser) {}

  get devices(): Maybe {
    return this.deviceList.length > 0 ? array(this.parser, this.deviceList) : undefined;
  }

  get sizes(): Attribute | undefined {
    return this.sizeList.length > 0 ? DenseArrayAttr.get(this.parser.context, 32, this.sizeList) : undefined;
  }

  typed(): void {
    this.refs.push(this.parser.parseOperand());
    this.parser.expect(":");
    this.types.push(this.parser.parseType());
  }

  /** Items with commas, each followed by its device. */
  perDevice(parseItem = (): void => this.typed()): void {
    this.parser.parseList("none", () => {
      parseItem();
      this.deviceList.push(parseDevice(this.parser));
    });
  }

  /** `{%a : T, ...} [device], ...`. `parsePrefix` reads what comes before each operand. */
  segments(parsePrefix?: (isFirst: boolean) => void): void {
    this.perDevice(() => {
      const start = this.refs.length;
      this.parser.expect("{");
      this.parser.parseList("none", () => {
        parsePrefix?.(this.refs.length === start);
        this.typed();
      });
      this.parser.expect("}");
      this.sizeList.push(this.refs.length - start);
    });
  }
}

/** A clause that may stand bare, or be `([devices], values)`. Returns the devices for which it is bare. */
function parseBareOr(parser: OpParser, parseValues: () => void): Attribute[] {
  if (!parser.accept("(")) return [anyDevice(parser)];
  const bare = parser.isAt("[") ? parseDevices(parser) : [];
  if (bare.length === 0 || parser.accept(",")) parseValues();
  parser.expect(")");
  return bare;
}

function printBareOr(printer: OpPrinter, bare: Maybe, valued: Maybe, printValues: () => void): void {
  const devices = bare?.elements ?? [];
  const hasValues = Boolean(valued?.elements.length);
  if (!hasValues && devices.length === 1 && isAnyDevice(devices[0])) return;
  printer.write("(");
  if (devices.length > 0) printDevices(printer, devices);
  if (devices.length > 0 && hasValues) printer.write(", ");
  if (hasValues) printValues();
  printer.write(")");
}

function printPerDevice(printer: OpPrinter, values: Values, devices: Maybe): void {
  printer.printList(values, (value, i) => {
    printTyped(printer, value);
    printDevice(printer, devices?.elements[i]);
  });
}

function printSegments(
  printer: OpPrinter,
  values: Values,
  devices: Maybe,
  sizes: DenseArrayAttr | undefined,
  prefixOf: (index: number, segment: number, isFirst: boolean) => string = () => "",
): void {
  let end = 0;
  printer.printList(sizes?.numbers ?? [], (size, segment) => {
    const start = end;
    printer.write("{");
    printer.printList(values.slice(start, (end += size)), (value, i) => {
      printer.write(prefixOf(start + i, segment, i === 0));
      printTyped(printer, value);
    });
    printer.write("}");
    printDevice(printer, devices?.elements[segment]);
  });
}

const PerDevice: Directive = {
  parse(parser) {
    const clause = new ClauseReader(parser);
    clause.perDevice();
    return [clause.refs, clause.types, clause.devices];
  },
  print: (printer, _, values: Values, __, devices: Maybe) => printPerDevice(printer, values, devices),
};

const BareOrPerDevice: Directive = {
  parse(parser) {
    const clause = new ClauseReader(parser);
    const bare = parseBareOr(parser, () => clause.perDevice());
    return [clause.refs, clause.types, clause.devices, bare.length > 0 ? array(parser, bare) : undefined];
  },
  print: (printer, _, values: Values, __, devices: Maybe, bare: Maybe) =>
    printBareOr(printer, bare, devices, () => printPerDevice(printer, values, devices)),
};

const Segments: Directive = {
  parse(parser) {
    const clause = new ClauseReader(parser);
    clause.segments();
    return [clause.refs, clause.types, clause.devices, clause.sizes];
  },
  print: (printer, _, values: Values, __, devices: Maybe, sizes: DenseArrayAttr) =>
    printSegments(printer, values, devices, sizes),
};

const Wait: Directive = {
  parse(parser) {
    const clause = new ClauseReader(parser);
    const hasDevnum: Attribute[] = [];
    const parsePrefix = (isFirst: boolean): void => {
      const isThere = isFirst && parser.acceptKeyword("devnum");
      if (isThere) parser.expect(":");
      if (isFirst) hasDevnum.push(IntegerAttr.bool(parser.context, isThere));
    };
    const bare = parseBareOr(parser, () => clause.segments(parsePrefix));
    return [
      clause.refs,
      clause.types,
      clause.devices,
      clause.sizes,
      clause.devices && array(parser, hasDevnum),
      array(parser, bare),
    ];
  },
  print(printer, _, values: Values, __, devices: Maybe, sizes: DenseArrayAttr, hasDevnum: Maybe, bare: Maybe) {
    const prefixOf = (_index: number, segment: number, isFirst: boolean): string =>
      isFirst && (hasDevnum?.elements[segment] as IntegerAttr | undefined)?.value ? "devnum: " : "";
    printBareOr(printer, bare, devices, () => printSegments(printer, values, devices, sizes, prefixOf));
  },
};

const Gang: Directive = {
  parse(parser) {
    const clause = new ClauseReader(parser);
    const roles: Attribute[] = [];
    const parsePrefix = (isFirst: boolean): void => {
      const role = GangArgType.choices!.find((name) => parser.acceptKeyword(name.toLowerCase()));
      if (!role)
        throw parser.error(
          isFirst ? "expect at least one of num, dim or static values" : "new value expected after comma",
        );
      parser.expect("=");
      roles.push(GangArgType.encode(parser.context, role)!);
    };
    const bare = parseBareOr(parser, () => clause.segments(parsePrefix));
    return [
      clause.refs,
      clause.types,
      clause.devices && array(parser, roles),
      clause.devices,
      clause.sizes,
      array(parser, bare),
    ];
  },
  print(printer, _, values: Values, __, roles: ArrayAttr, devices: Maybe, sizes: DenseArrayAttr, bare: Maybe) {
    const prefixOf = (index: number): string => `${GangArgType.decode(roles.elements[index]).toLowerCase()}=`;
    printBareOr(printer, bare, devices, () => printSegments(printer, values, devices, sizes, prefixOf));
  },
};

/** `(%a, %b : T, U)`, or nothing, which sets a flag. */
function bareOrOperands(isSingle: boolean): Directive {
  return {
    parse(parser) {
      if (!parser.accept("(")) return [undefined, undefined, UnitAttr.get(parser.context)];
      const refs = isSingle ? [parser.parseOperand()] : parser.parseList("none", () => parser.parseOperand());
      parser.expect(":");
      const types = isSingle ? [parser.parseType()] : parser.parseTypeList();
      parser.expect(")");
      return [refs, types];
    },
    print(printer, _, given: Value | Values | undefined) {
      const values = [given ?? []].flat();
      if (values.length === 0) return;
      printer.write("(");
      printer.printOperands(values);
      printer.write(" : ");
      printer.printTypes(typesOf(values));
      printer.write(")");
    },
  };
}

const Devices: Directive = {
  parse: (parser) => [
    array(
      parser,
      parseBareOr(parser, () => parser.expect("[")),
    ),
  ],
  print: (printer, _, devices: Maybe) => devices?.elements.length && printBareOr(printer, devices, undefined, () => {}),
};

function printAttributesPerDevice(
  printer: OpPrinter,
  prefix: string,
  values: readonly Attribute[],
  devices: readonly Attribute[],
): void {
  printer.printList(values, (value, i) => {
    printer.write(prefix);
    printer.printAttribute(value);
    printDevice(printer, devices[i]);
  });
}

const RoutineGang: Directive = {
  parse(parser) {
    const clause = new ClauseReader(parser);
    const dims: Attribute[] = [];
    const parseDim = (): void => {
      parser.expectKeyword("dim");
      parser.expect(":");
      dims.push(parser.parseAttribute());
    };
    const bare = parseBareOr(parser, () => clause.perDevice(parseDim));
    return [array(parser, bare), clause.devices && array(parser, dims), clause.devices];
  },
  print: (printer, _, bare: Maybe, dims: Maybe, devices: Maybe) =>
    printBareOr(printer, bare, devices, () =>
      printAttributesPerDevice(printer, "dim: ", dims?.elements ?? [], devices!.elements),
    ),
};

/** Names that are symbols, and names that are strings, each with its device. */
const BindNames: Directive = {
  parse(parser) {
    const names = parser.parseList("none", () => {
      const { offset } = parser;
      const name = parser.parseAttribute();
      if (name instanceof SymbolRefAttr || name instanceof StringAttr) return { name, device: parseDevice(parser) };
      throw parser.error("expected a symbol or a string", offset);
    });
    const kinds = [SymbolRefAttr, StringAttr].map((kind) => names.filter(({ name }) => name instanceof kind));
    return (["name", "device"] as const).flatMap((field) =>
      kinds.map((items) =>
        array(
          parser,
          items.map((item) => item[field]),
        ),
      ),
    );
  },
  print(printer, _, ...lists: Maybe[]) {
    const [symbols, strings, ...devices] = lists.map((list) => list?.elements ?? []);
    printAttributesPerDevice(printer, "", [...symbols, ...strings], devices.flat());
  },
};

export const DEVICE_DIRECTIVES = {
  PerDevice,
  BareOrPerDevice,
  Segments,
  Wait,
  Gang,
  Devices,
  RoutineGang,
  BindNames,
  BareOrOperand: bareOrOperands(true),
  BareOrOperands: bareOrOperands(false),
};
