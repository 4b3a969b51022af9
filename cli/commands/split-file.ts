export { splitFile as default } from "../../lit/tools/split-file";
