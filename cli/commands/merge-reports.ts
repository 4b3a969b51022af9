export { mergeReports as default } from "../../lit/report/merge";
