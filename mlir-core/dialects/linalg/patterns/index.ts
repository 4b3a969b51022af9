// The canonicalizations of linalg ops, in the order in which they are tried.
import { canonicalizations } from "../../../rewrite/canonicalizations";
import { linalg } from "../ops";
import * as fill from "./fill";
import * as rearrangements from "./rearrangements";
import * as relayout from "./relayout";
import * as structured from "./structured";

canonicalizations(linalg, {
  onEmptyBuffer: structured.onEmptyBuffer,
  castOfResult: structured.castOfResult,
  relayoutOfCast: relayout.relayoutOfCast,
  shareStaticSizes: structured.shareStaticSizes,
  identity: structured.identity,
  broadcastOfBroadcast: rearrangements.broadcastOfBroadcast,
  copyOntoItself: structured.copyOntoItself,
  concatOfFills: fill.concatOfFills,
  copyOfFill: fill.copyOfFill,
  extractOfFill: fill.extractOfFill,
  packOfFill: fill.packOfFill,
  padOfFill: fill.padOfFill,
  reshapeOfFill: fill.reshapeOfFill,
  insertPadIntoFill: fill.insertPadIntoFill,
  transposeOfFill: fill.transposeOfFill,
  packOfUnpack: relayout.packOfUnpack,
  needlessPadding: relayout.needlessPadding,
  unpackOfPack: relayout.unpackOfPack,
  unpackIntoInit: relayout.unpackIntoInit,
  sliceOfUnpack: relayout.sliceOfUnpack,
  shareUntiledSizes: relayout.shareUntiledSizes,
  transposeOfTranspose: rearrangements.transposeOfTranspose,
  transposeOfBroadcast: rearrangements.transposeOfBroadcast,
});
