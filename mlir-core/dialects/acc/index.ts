import "./data-clauses";
import "./loop";
import "./patterns";
import "./recipes";

export { acc } from "./dialect";
