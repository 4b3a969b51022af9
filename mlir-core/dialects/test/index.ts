// An open dialect: tests use its ops as producers and consumers that no pass may touch.
import { defineDialect } from "../../define";

export const test = defineDialect("test", { summary: "Accepts any op in generic form.", isOpen: true });
