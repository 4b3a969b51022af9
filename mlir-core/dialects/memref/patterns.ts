// The canonicalization patterns of the memref dialect.
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { allocateConstantSizes, eraseUnreadAllocation, hoistAllocas, inlineAllocaScope } from "./alloc-patterns";
import { Copy, memref } from "./ops";
import { collapseCastSource, dimOfReshape, expandCastSource, mergeReshapes } from "./reshape-patterns";
import * as views from "./view-patterns";

const eraseIdleCopy = pattern(Copy, ({ op, source, target }, rewriter) => {
  const isIdle = source === target || source.type.shape.includes(0) || target.type.shape.includes(0);
  return isIdle && rewriter.eraseOp(op);
});

canonicalizations(memref, {
  allocateConstantSizes,
  eraseUnreadAllocation,
  inlineAllocaScope,
  hoistAllocas,
  eraseIdleCopy,
  dimOfReshape,
  mergeReshapes,
  expandCastSource,
  collapseCastSource,
  sliceByConstants: views.sliceByConstants,
  sliceCastSource: views.sliceCastSource,
  sliceEverything: views.sliceEverything,
  reinterpretBase: views.reinterpretBase,
  reinterpretByConstants: views.reinterpretByConstants,
  extractStaticMetadata: views.extractStaticMetadata,
  viewConstantSizes: views.viewConstantSizes,
});
