// The canonicalizations of tensor ops, in the order in which they are tried.
import { canonicalizations } from "../../../rewrite/canonicalizations";
import { tensor } from "../ops";
import * as elements from "./elements";
import * as padding from "./padding";
import * as reshapes from "./reshapes";
import * as slices from "./slices";

canonicalizations(tensor, {
  castIntoDestinationStyle: elements.castIntoDestinationStyle,
  chainedBitcast: elements.chainedBitcast,
  chainedCast: elements.chainedCast,
  castOfExtractSlice: slices.castOfExtract,
  castOfEmpty: elements.castOfEmpty,
  mergeReshapes: reshapes.mergeReshapes,
  expandOfCast: reshapes.expandOfCast,
  reshapeOfSplat: reshapes.reshapeOfSplat,
  reshapeOfElements: reshapes.reshapeOfElements,
  collapseOfCast: reshapes.collapseOfCast,
  concatOfOne: reshapes.concatOfOne,
  concatInputTypes: reshapes.concatInputTypes,
  concatResultType: reshapes.concatResultType,
  dimOfCast: elements.dimOfCast,
  dimOfDestination: elements.dimOfDestination,
  dimOfReshape: elements.dimOfReshape,
  dimOfEmpty: elements.dimOfEmpty,
  emptyWithConstantSizes: elements.emptyWithConstantSizes,
  extractOfCast: elements.extractOfCast,
  extractOfIndexCast: elements.extractOfIndexCast,
  extractOfGenerate: elements.extractOfGenerate,
  generateWithConstantSizes: elements.generateWithConstantSizes,
  extractSliceWithConstants: slices.extractWithConstants,
  extractSliceOfCast: slices.extractOfCast,
  insertSliceWithConstants: slices.insertWithConstants,
  insertSliceOfCast: slices.insertOfCast,
  zeroPadding: padding.zeroPadding,
  padOfCast: padding.padOfCast,
  castOfPad: padding.castOfPad,
  orthogonalPads: padding.orthogonalPads,
  padWithConstants: padding.padWithConstants,
  consecutivePads: padding.consecutivePads,
});
