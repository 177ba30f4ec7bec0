// The handlers that Loginscope's webhook rate is compared with, built as Loginscope is.
export { default } from "../../../next.config.js";
