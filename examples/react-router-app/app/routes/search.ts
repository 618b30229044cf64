export { search as loader } from "../search.server";
