export { type DataUrlOptions, unstable_serveDataUrl } from "./data-urls.ts";
export { refuseRetiredApp } from "./retired.ts";
export { type AppSignInOptions, appSignIn, type CodeStorage, type SignedInUser } from "./sign-in.ts";
