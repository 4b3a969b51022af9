// A bundle of its own, so that plain runs do not load the linter and the updater.
import { executeAndReview } from "../../lit/review";
import { testServer } from "../../lit/run/worker";

export const serve = testServer(executeAndReview);
