import type { LoaderFunctionArgs } from "react-router";

export function search({ request, params }: LoaderFunctionArgs) {
  return { lang: params.lang, query: new URL(request.url).searchParams.get("q") };
}
