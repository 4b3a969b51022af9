// An op's custom form from its format: reads the parts, fills in the types left out, and resolves the operands.
import type { Block } from "../../ir/block";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Location } from "../../ir/location";
import type { OpSyntax } from "../../ir/op-kind";
import { newSlots, type OperationState } from "../../ir/operation";
import { Region } from "../../ir/region";
import type { OperandRef, OpParser } from "../../ir/syntax";
import { type Attribute, isTyped, NONE, Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { TypeConstraint } from "../constraints/types";
import { gather, inferResultTypes, joinGroups } from "../op/assemble";
import type { AnyOpDefinition } from "../op/definition";
import { flatten, type Group } from "../op/groups";
import { findTypeSources, type TypeSource } from "../op/type-sources";
import { sizesAttribute } from "../op/view";
import { ensureTerminator, SingleBlock } from "../structure-traits";
import { type Frame, FrameLayout } from "./frame";
import { OpFormat, type Part } from "./op-format";
import { ParserCompiler } from "./op-parser";
import { PrinterCompiler } from "./op-printer";

type Properties = (Attribute | undefined)[];
type Finish<T> = (parser: OpParser, frame: Frame, properties: Properties, location: Location) => T;

export function compileOpFormat(kind: AnyOpDefinition, text: string): OpSyntax {
  const format = new OpFormat(kind, text);
  let parse: OpSyntax["parse"] | undefined;
  let print: OpSyntax["print"] | undefined;
  const { spec } = kind;
  return {
    isBlindToValues: !spec.directives && !spec.inferResultTypes,
    parse: (parser, location) => (parse ??= new StateCompiler(format).compile())(parser, location),
    print: (printer, op) => (print ??= new PrinterCompiler(format).compile())(printer, op),
  };
}

class StateCompiler {
  private readonly cells: FrameLayout;

  constructor(private readonly format: OpFormat) {
    this.cells = new FrameLayout(format.kind.layout);
  }

  compile(): OpSyntax["parse"] {
    const { cells, format } = this;
    const { kind } = format;
    const read = new ParserCompiler(format, cells).compile();
    const derivations = this.typeSources().map((source) => this.derivation(source));
    const operands = this.operands();
    const resultTypes = this.resultTypes();
    const regions = this.regions();
    const successors = this.list<Block>("successors");
    const attributesCell = cells.cellOf({ of: "attributes" });
    const propertyCount = kind.properties.length;
    return (parser, location) => {
      const frame: Frame = new Array(cells.size);
      read(parser, frame);
      for (let i = 0; i < derivations.length; i++) derivations[i](parser, frame);
      const properties = newSlots(kind);
      for (let i = 0; i < propertyCount; i++) properties[i] = frame[i] as Attribute | undefined;
      const state = {
        kind,
        location,
        properties,
        attributes: frame[attributesCell] as DictionaryAttr | undefined,
        operands: operands(parser, frame, properties, location),
        resultTypes: resultTypes?.(parser, frame, properties, location),
        regions: regions(parser, frame, properties, location),
        successors: successors(frame),
      } satisfies OperationState;
      state.resultTypes ??= inferResultTypes(kind, state);
      if (!state.resultTypes) throw parser.error("failed to infer returned types", parser.nameOffset);
      return state;
    };
  }

  private typesPart(name: string): Part {
    return this.format.typesOf({ kind: "variable", name });
  }

  private typeSources(): TypeSource[] {
    const { layout, traits } = this.format.kind;
    const isGiven = (part: Part): boolean => this.cells.isBound(part);
    const given = [...layout.operands.list, ...layout.results.list].filter(({ name }) => isGiven(this.typesPart(name)));
    const sources = findTypeSources(
      layout,
      traits,
      given.map(({ name }) => name),
    );
    return sources.filter(({ group }) => !isGiven({ ...this.typesPart(group.name), group: undefined } as Part));
  }

  private derivation({ group, link }: TypeSource): (parser: OpParser, frame: Frame) => void {
    const { layout } = this.format.kind;
    const target = this.cells.bind(this.typesPart(group.name));
    if (!link) return (parser, frame) => void (frame[target] = group.constraint.build!(parser.context));
    const { from, derive } = link;
    const slot = layout.property(from);
    const source = slot ? slot.index : this.cells.cellOf(this.typesPart(from));
    const origin = layout.operands.find(from) ?? layout.results.find(from);
    const constraint = origin?.constraint;
    if (origin?.arity === "single" && !derive) {
      return (_, frame) => void (frame[target] = Array.isArray(frame[source]) ? frame[source][0] : frame[source]);
    }
    return (parser, frame) => {
      const found = frame[source];
      let type = found instanceof Type ? found : flatten<Type>(found)[0];
      if (slot && found) type = isTyped(found as Attribute) ? (found as { type: Type }).type : undefined!;
      if (type && derive && constraint && !constraint.accepts(type)) {
        throw parser.error(`'${from}' must be ${constraint.description}, but got '${type}'`, parser.nameOffset);
      }
      frame[target] = type && derive ? derive(type) : type;
    };
  }

  private operands(): Finish<readonly Value[]> {
    const { cells, format } = this;
    const { kind } = format;
    const groups = kind.layout.operands;
    const allRefs = cells.cellOf({ of: "operands", group: undefined });
    const allTypes = cells.cellOf({ of: "operand types", group: undefined });
    const hasAllRefs = cells.isBound({ of: "operands", group: undefined });
    const hasAllTypes = cells.isBound({ of: "operand types", group: undefined });
    const cellsOf = (of: "operands" | "operand types", isWhole: boolean): number[] =>
      groups.list.map((group) => {
        if (isWhole || cells.isBound({ of, group })) return cells.cellOf({ of, group });
        throw format.error(`nothing gives the ${of} of '$${group.name}'`);
      });
    const refCells = cellsOf("operands", hasAllRefs);
    const typeCells = cellsOf("operand types", hasAllTypes);

    if (groups.variableCount === 0 && !hasAllRefs && !hasAllTypes) {
      return (parser, frame) => {
        const values = new Array<Value>(refCells.length);
        for (let i = 0; i < refCells.length; i++) {
          const type = frame[typeCells[i]];
          values[i] =
            type !== undefined && !Array.isArray(type)
              ? parser.resolve(frame[refCells[i]] as OperandRef, type as Type)
              : resolveGroup(parser, frame, refCells[i], type)[0];
        }
        return values;
      };
    }
    return (parser, frame, properties, location) => {
      if (hasAllRefs) {
        const types = hasAllTypes ? frame[allTypes] : typeCells.flatMap((cell) => flatten(frame[cell]));
        const isShared = !hasAllTypes && typeCells.length === 1 && frame[typeCells[0]] instanceof Type;
        return resolveGroup(parser, frame, allRefs, isShared ? frame[typeCells[0]] : types);
      }
      groups.list.forEach(({ sizesName }: Group<TypeConstraint>, i) => {
        if (sizesName)
          properties[kind.slotOf(sizesName)] = sizesAttribute(
            parser.context,
            (frame[refCells[i]] ?? NONE) as unknown[][],
          );
      });
      if (hasAllTypes) {
        const refs = joinGroups(
          groups,
          refCells.map((cell) => flatten<OperandRef>(frame[cell])),
          properties,
          location,
        );
        return parser.resolveAll(refs, flatten<Type>(frame[allTypes]), parser.nameOffset);
      }
      const lists = refCells.map((cell, i) => resolveGroup(parser, frame, cell, frame[typeCells[i]]));
      return joinGroups(groups, lists, properties, location);
    };
  }

  /** Undefined if the definition's hook infers them. */
  private resultTypes(): Finish<readonly Type[]> | undefined {
    const { cells, format } = this;
    const groups = format.kind.layout.results;
    const missing = groups.list.find((group) => !cells.isBound({ of: "result types", group }));
    const whole: Part = { of: "result types", group: undefined };
    const wholeCell = cells.cellOf(whole);
    if (cells.isBound(whole)) return (_, frame) => flatten(frame[wholeCell]);
    if (missing && format.kind.spec.inferResultTypes) return undefined;
    if (missing) throw format.error(`nothing gives the type of '$${missing.name}'`);
    const typeCells = groups.list.map((group) => cells.cellOf({ of: "result types", group }));
    if (typeCells.length === 1) return (_, frame) => flatten(frame[typeCells[0]]);
    return (_, frame, properties, location) =>
      joinGroups(
        groups,
        typeCells.map((cell) => flatten<Type>(frame[cell])),
        properties,
        location,
      );
  }

  private list<Item>(of: "regions" | "successors", makeAbsent?: () => Item): (frame: Frame) => readonly Item[] {
    const { cells } = this;
    const groups = this.format.kind.layout[of];
    if (groups.list.length === 0) return () => NONE;
    if (cells.isBound({ of, group: undefined }))
      return (frame) => flatten(frame[cells.cellOf({ of, group: undefined })]);
    const groupCells = groups.list.map((group) => cells.cellOf({ of, group } as Part));
    return (frame) => gather(groups, (group) => frame[groupCells[group.index]], makeAbsent);
  }

  private regions(): Finish<readonly Region[]> {
    const { kind, terminatorName } = this.format;
    if (kind.layout.regions.list.length === 0) return () => NONE;
    // A region that the text leaves out stays empty.
    const absent = new WeakSet<Region>();
    const read = this.list("regions", () => {
      const region = new Region();
      absent.add(region);
      return region;
    });
    return (_, frame, __, location) => {
      const regions = read(frame);
      for (const region of regions) {
        if (absent.has(region)) continue;
        if (terminatorName) ensureTerminator(region, terminatorName, location);
        else if (region.isEmpty && kind.traits.has(SingleBlock)) region.addBlock();
      }
      return regions;
    };
  }
}

/** A lone type serves every operand of the group. */
function resolveGroup(parser: OpParser, frame: Frame, cell: number, types: unknown): readonly Value[] {
  const refs = flatten<OperandRef>(frame[cell]);
  const offset = (frame[cell + 1] as number | undefined) ?? parser.nameOffset;
  return parser.resolveAll(refs, types instanceof Type ? types : flatten<Type>(types), offset);
}
