// Keeps the metadata of inlined ops true in their new place.
import { ArrayAttr, DistinctAttr, UnitAttr } from "../../../builtin/attributes";
import type { Block } from "../../../ir/block";
import { CallSiteLoc, FusedLoc } from "../../../ir/location";
import type { Operation } from "../../../ir/operation";
import type { Attribute } from "../../../ir/uniqued";
import { walk } from "../../../ir/walk";
import { AliasScope, AliasScopeDomain, DISubprogram, LoopAnnotation } from "../attributes";
import { ScopeDeclaration } from "../intrinsics";
import { Call, enclosingFunc } from "../ops";

const SCOPE_LISTS = ["alias_scopes", "noalias_scopes"];

const listOn = (op: Operation, name: string): readonly Attribute[] =>
  (op.attribute(name) as ArrayAttr | undefined)?.elements ?? [];

/** Gives a fresh twin of each scope or domain, the same one each time that it is asked. */
function twinMaker(): (original: Attribute) => Attribute {
  const twins = new Map<Attribute, Attribute>();
  const twinOf = (original: Attribute): Attribute => {
    const { context } = original;
    let twin = twins.get(original);
    if (twin) return twin;
    const id = new DistinctAttr(UnitAttr.get(context));
    if (AliasScope.is(original)) {
      const domain = twinOf(original.params.domain) as typeof original.params.domain;
      twin = AliasScope.get(context, { ...original.params, id, domain });
    } else twin = AliasScopeDomain.get(context, { ...(original as typeof AliasScopeDomain.prototype).params, id });
    twins.set(original, twin);
    return twin;
  };
  return twinOf;
}

/** An alias scope holds within one call, so each inlined copy gets its own. What the call said holds of each access. */
function updateAccess(op: Operation, call: Operation, twinOf: (scope: Attribute) => Attribute): void {
  if (op.kind === ScopeDeclaration) op.setAttribute("scope", twinOf(op.attribute("scope")!));
  if (op.dialect !== call.dialect || op.kind.slotOf("alias_scopes") < 0) return;
  for (const name of [...SCOPE_LISTS, "access_groups"]) {
    const own = SCOPE_LISTS.includes(name) ? listOn(op, name).map(twinOf) : listOn(op, name);
    const all = [...own, ...listOn(call, name)];
    if (all.length > 0) op.setAttribute(name, ArrayAttr.get(op.context, all));
  }
}

/** A loop's bounds in the source are now reached through the call. */
function updateLoop(op: Operation, call: Operation, subprogram: Attribute): void {
  const annotation = op.attribute("loop_annotation");
  if (!LoopAnnotation.is(annotation)) return;
  const { context, params } = annotation;
  const [startLoc, endLoc] = [params.startLoc, params.endLoc].map(
    (place) => place && FusedLoc.get(context, [CallSiteLoc.get(place, call.location)], subprogram),
  );
  op.setAttribute("loop_annotation", LoopAnnotation.get(context, { ...params, startLoc, endLoc }));
}

/** `tail` promises that the callee leaves its caller's stack alone, but the new caller's may have been passed to it. */
function dropTailMark(op: Operation): void {
  const inner = Call.match(op);
  if (inner?.TailCallKind === "tail") inner.TailCallKind = "none";
}

export function updateMetadata(call: Operation, blocks: readonly Block[]): void {
  const twinOf = twinMaker();
  const place = enclosingFunc(call)?.location;
  const subprogram = place instanceof FusedLoc && DISubprogram.is(place.metadata) ? place.metadata : undefined;
  for (const root of blocks.flatMap((block) => block.operations)) {
    walk(root, (op) => {
      updateAccess(op, call, twinOf);
      dropTailMark(op);
      if (subprogram) updateLoop(op, call, subprogram);
    });
  }
}
