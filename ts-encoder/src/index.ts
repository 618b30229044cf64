export { type EncodeOptions, encode } from "./encode.ts";
export type { EncodePlugin } from "./slots.ts";
