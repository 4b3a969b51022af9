export { serveTests } from "../../lit/run/worker";
