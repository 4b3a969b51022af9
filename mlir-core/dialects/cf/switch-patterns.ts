// Canonicalization of `cf.switch`.
import { IntegerAttr } from "../../builtin/attributes";
import type { ViewOf } from "../../define";
import { constantOf } from "../../interfaces/constants";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { branchTo, onlyEdgeTo, skipForwarding } from "./forwarding";
import { cf } from "./ops";
import { type Case, casesOf, Switch, switchParts, type Target } from "./switch";

type SwitchView = ViewOf<typeof Switch>;

function defaultOf(view: SwitchView): Target {
  return { block: view.defaultDestination, operands: view.defaultOperands };
}

function branchFor(builder: Builder, view: SwitchView, value: bigint): Operation {
  return branchTo(builder, casesOf(view).find((known) => known.value === value) ?? defaultOf(view));
}

/** A switch with no case for any of `values`, if this one has some. */
function without(builder: Builder, view: SwitchView, values: readonly bigint[]): SwitchView | undefined {
  const dropped = new Set(values);
  const kept = casesOf(view).filter(({ value }) => !dropped.has(value));
  if (kept.length === view.caseDestinations.length) return undefined;
  return Switch.create(builder, switchParts(view.flag, defaultOf(view), kept));
}

const branchToOnlyDefault = pattern(
  Switch,
  (view, rewriter) => view.caseDestinations.length === 0 && branchTo(rewriter, defaultOf(view)),
);

/** Of two cases with one value the first decides, so it is the one that is compared. */
const dropCasesLikeDefault = pattern(Switch, (view, rewriter) => {
  const { block, operands } = defaultOf(view);
  const deciding = new Map(
    casesOf(view)
      .reverse()
      .map((each) => [each.value, each]),
  );
  const alike = [...deciding.values()].filter((each) => each.block === block && sameItems(each.operands, operands));
  return without(
    rewriter,
    view,
    alike.map(({ value }) => value),
  );
});

const takeKnownCase = pattern(Switch, (view, rewriter) => {
  const flag = constantOf(view.flag);
  return flag instanceof IntegerAttr && branchFor(rewriter, view, flag.bits);
});

const skipForwardingCases = pattern(Switch, (view, rewriter) => {
  const cases = casesOf(view);
  const skipped = [defaultOf(view), ...cases].map((target) => skipForwarding(rewriter, target));
  if (!skipped.some(Boolean)) return undefined;
  const further = cases.map((each, i): Case => ({ ...each, ...skipped[i + 1] }));
  return Switch.create(rewriter, switchParts(view.flag, skipped[0] ?? defaultOf(view), further));
});

/** The edge from an earlier switch on the same flag tells what the flag is, or some things that it is not. */
const repeatEarlierSwitch = pattern(Switch, (view, rewriter) => {
  const block = view.op.block!;
  const earlier = Switch.match(onlyEdgeTo(block));
  if (earlier?.flag !== view.flag) return undefined;
  const cases = casesOf(earlier);
  const taken = cases.find((each) => each.block === block);
  return taken
    ? branchFor(rewriter, view, taken.value)
    : without(
        rewriter,
        view,
        cases.map(({ value }) => value),
      );
});

canonicalizations(cf, {
  branchToOnlyDefault,
  dropCasesLikeDefault,
  takeKnownCase,
  skipForwardingCases,
  repeatEarlierSwitch,
});
